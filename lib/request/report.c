/* The entry point for a report. */
#include "request/report.h"

softmhv_status softmhv_request_report(softmhv_context *context, softmhv_request *request,
                                      const char *format, int32_t lists_members,
                                      const softmhv_graph *graph,
                                      const softmhv_colouring *colouring, const char **text)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!request || !format || !text)
        return context_fail_null(context, "request, format or text");
    if (!request->applied.is_done || request->applied.vertices != graph->vertices)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the request has not been applied to this graph");
    if (strcmp(format, "json") != 0 && strcmp(format, "text") != 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the format is '%.60s', but must be json or text", format);
    pool_close(&request->report_pool);
    request->report_pool = pool_open(NULL);
    context_begin(context, 0);
    struct report report = {context,
                            request,
                            graph,
                            colouring,
                            problem_view(context, graph, colouring),
                            pool_open(NULL),
                            .is_json = strcmp(format, "json") == 0,
                            .lists_members = lists_members != 0,
                            .text_pool = &request->report_pool};
    report_gather(&report);
    if (!report.pool.failed)
        (report.is_json ? report_as_json : report_in_words)(&report);
    const bool failed = report.pool.failed || request->report_pool.failed;
    pool_close(&report.pool);
    if (!failed)
        *text = report.text;
    return context_check_memory(context, !failed);
}
