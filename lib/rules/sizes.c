/* The sizes of the classes, and the loads that they count. */
#include <math.h>

#include "rules/making.h"

/* An empty text leaves the size as it is. */
static bool parse_size(struct span text, int64_t *size)
{
    const bool parsed = text.length == 0 || span_to_count(text, size);
    *size = min64(*size, INT32_MAX);
    return parsed;
}

bool parse_range(const char *text, struct rule *rule)
{
    const struct span whole = span_of(text);
    const char *dots = strstr(text, "..");
    if (dots)
        return whole.length > 2 &&
               parse_size((struct span){text, (int32_t)(dots - text)}, &rule->least) &&
               parse_size(span_of(dots + 2), &rule->most) && rule->least <= rule->most;
    return span_is_integer(whole) && parse_size(whole, &rule->least) &&
           parse_size(whole, &rule->most);
}

static bool parse_share(const char *text, double mean, struct rule *rule)
{
    /* Keeps a size that is whole from being rounded outwards by the error of a product. */
    static const double ROUNDING = 1e-14;
    const struct span whole = span_of(text);
    double percent = 0;
    if (!span_is(whole, "even") &&
        !(whole.length > 1 && text[whole.length - 1] == '%' &&
          span_to_double((struct span){text, whole.length - 1}, &percent) && percent >= 0))
        return false;
    rule->least = (int64_t)fmax(0, floor(mean * (100 - percent) / 100 * (1 + ROUNDING)));
    /* Some slack is no leave to have a class empty. */
    rule->least = max64(rule->least, mean >= 1);
    rule->most = (int64_t)fmin(INT32_MAX, ceil(mean * (100 + percent) / 100 * (1 - ROUNDING)));
    return true;
}

/* The number of classes that puts them mid-range, or with one limit as near to that as can be. */
static int32_t choose_count(int64_t total, const struct rule *rule)
{
    const int64_t fewest = (total + max64(rule->most, 1) - 1) / max64(rule->most, 1);
    const int64_t most = total / max64(rule->least, 1);
    const int64_t middling =
        rule->least == 0 ? fewest
        : rule->most == INT32_MAX
            ? most
            : llround(2.0 * (double)total / (double)(rule->least + rule->most));
    return (int32_t)max64(1, min64(max64(fewest, min64(middling, most)), SOFTMHV_MAX_COLOURS));
}

/* The new colours are named by the least whole numbers that are not in use. */
static softmhv_status add_colours(const struct making *making, int32_t wanted,
                                  struct names *planned)
{
    const softmhv_colouring *colouring = making->colouring;
    char room[INTEGER_TEXT_SIZE];
    int32_t last = 0;
    for (int32_t count = colouring->colours; count < wanted;)
        count += names_find(&colouring->names, span_from_integer(room, ++last)) < 0;
    const struct names numbers = names_numbered(last, 1);
    return colouring_plan_names(making->context, colouring, &numbers, making->scratch, planned);
}

softmhv_status make_sizes(const struct making *making, const char *sizes)
{
    softmhv_colouring *colouring = making->colouring;
    struct rule rule = {FOR_SIZES, .colour = SOFTMHV_EACH_COLOUR, .most = INT32_MAX,
                        .is_for_all = true};
    int64_t total = colouring->rules.load ? 0 : colouring->vertices;
    for (int32_t v = 0; colouring->rules.load && v < colouring->vertices; v++)
        total += colouring->rules.load[v];
    const bool is_range = parse_range(sizes, &rule);
    if (!is_range && !parse_share(sizes, (double)total / colouring->colours, &rule))
        return context_fail(
            making->context, SOFTMHV_ERROR_ARGUMENT,
            "the sizes are '%.200s', but must be like even, 5%%, 20..25, ..25 or 20..", sizes);
    if (colouring->is_open && !is_range)
        return context_fail(
            making->context, SOFTMHV_ERROR_ARGUMENT,
            "the sizes '%.60s' need a number of groups; give that, or sizes such as 4..5", sizes);
    struct names planned;
    const softmhv_status status =
        colouring->is_open ? add_colours(making, choose_count(total, &rule), &planned) : SOFTMHV_OK;
    return status != SOFTMHV_OK
               ? status
               : context_check_memory(
                     making->context,
                     rules_add(colouring, rule, NULL, NULL, "sizes %s", sizes) &&
                         (!colouring->is_open || colouring_take_names(colouring, &planned)));
}

softmhv_status check_sum_of_loads(softmhv_context *context, const int32_t *loads, int32_t count)
{
    int64_t total = 0;
    for (int32_t v = 0; v < count; v++) {
        if (loads[v] < 0)
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "loads[%d] is %d, but must be 0 or more", v, loads[v]);
        total += loads[v];
    }
    if (total >= INT32_MAX)
        return context_fail(
            context, SOFTMHV_ERROR_LIMIT,
            "the loads add up to more than the limit of %d; give them in a larger unit",
            INT32_MAX - 1);
    return SOFTMHV_OK;
}

softmhv_status make_loads(const struct making *making, const int32_t *loads)
{
    softmhv_colouring *colouring = making->colouring;
    const softmhv_status status = check_sum_of_loads(making->context, loads, colouring->vertices);
    if (status != SOFTMHV_OK)
        return status;
    for (int32_t i = 0; i < colouring->rules.count; i++)
        if (colouring->rules.list[i].purpose == FOR_SIZES)
            return context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                                "loads must be set before any sizes");
    return context_check_memory(making->context,
                                rules_set_by_vertex(colouring, &colouring->rules.load, loads));
}
