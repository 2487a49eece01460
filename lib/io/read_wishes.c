/* The entry points that read a sheet of wishes. */
#include "groups/sheet/sheet.h"
#include "io/loading.h"

softmhv_status softmhv_sheet_inspect(softmhv_context *context, softmhv_sheet *sheet,
                                     softmhv_sheet *roll, int32_t *people)
{
    if (!context || !sheet)
        return context_fail_null(context, "sheet");
    return load_instance(context, (struct inputs){.sheet = sheet, .roll = roll}, NULL, NULL,
                         people);
}

softmhv_status softmhv_read_wishes(softmhv_context *context, const char *wishes_path,
                                   const char *roll_path, const char *labels_path,
                                   softmhv_graph **graph, softmhv_colouring **colouring)
{
    if (!context || !wishes_path || !graph)
        return context_fail_null(context, "wishes_path or graph");
    struct inputs inputs = {.labels.path = labels_path};
    softmhv_sheet *roll = NULL;
    const bool is_own_roll = roll_path && strcmp(roll_path, wishes_path) == 0;
    softmhv_status status = softmhv_sheet_open(context, wishes_path, &inputs.sheet);
    if (status == SOFTMHV_OK && roll_path && !is_own_roll)
        status = softmhv_sheet_open(context, roll_path, &roll);
    inputs.roll = is_own_roll ? inputs.sheet : roll;
    if (status == SOFTMHV_OK)
        status = load_instance(context, inputs, graph, colouring, NULL);
    softmhv_sheet_free(inputs.sheet);
    softmhv_sheet_free(roll);
    return status;
}
