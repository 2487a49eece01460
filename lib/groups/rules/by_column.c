/* Rules from a column of attributes. A blank is no value. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "groups/rules/rules.h"

/* A balance counts a breach for each tenth of a standard deviation by which a class's total is off.
 * With no distance given, means may be a twentieth of one off, and a breach has this cost. */
static const double BREACH_DEVIATIONS = 0.1, FREE_DEVIATIONS = 0.05;
enum { BALANCE_COST = HAPPY_WORTH / 20 };

struct entry {
    struct span value;
    int32_t vertex;
};

/* A column, with the vertices of each value side by side. */
struct grouped {
    const struct making *making;
    const struct column *column;
    struct rule rule; /* what its rules have in common */
    struct span heading;
    char place[sizeof((struct column *)0)->file + 4];
    int32_t *vertices;
    int32_t *starts; /* values + 1 places in those */
    int32_t values;
    int64_t slack;     /* of a spread */
    bool takes_blanks; /* as one more value */
};

static int compare_entries(const void *a, const void *b)
{
    const struct entry *one = a;
    const struct entry *other = b;
    for (int32_t i = 0; i < min32(one->value.length, other->value.length); i++)
        if (to_lower(one->value.start[i]) != to_lower(other->value.start[i]))
            return (unsigned char)to_lower(one->value.start[i]) -
                   (unsigned char)to_lower(other->value.start[i]);
    const int order = one->value.length != other->value.length
                          ? one->value.length - other->value.length
                          : compare_as_bytes(one->value, other->value);
    return order != 0 ? order : one->vertex - other->vertex;
}

static bool group_values(struct grouped *grouped, struct pool *pool)
{
    const int32_t vertices = grouped->making->colouring->vertices;
    struct entry *entries = pool_array(pool, vertices, sizeof *entries);
    int32_t count = 0;
    grouped->vertices = pool_array(pool, vertices, sizeof(int32_t));
    grouped->starts = pool_array(pool, vertices + INT64_C(1), sizeof(int32_t));
    if (pool->failed)
        return false;
    for (int32_t v = 0; v < vertices; v++)
        if (column_cell(grouped->column, v).length > 0 || grouped->takes_blanks)
            entries[count++] = (struct entry){column_cell(grouped->column, v), v};
    qsort(entries, (size_t)count, sizeof *entries, compare_entries);
    for (int32_t i = 0; i < count; i++) {
        grouped->vertices[i] = entries[i].vertex;
        if (i == 0 || !span_equals(entries[i].value, entries[i - 1].value))
            grouped->starts[grouped->values++] = i;
    }
    grouped->starts[grouped->values] = count;
    return true;
}

static struct span value_of(const struct grouped *grouped, int32_t value)
{
    return column_cell(grouped->column, grouped->vertices[grouped->starts[value]]);
}

static int32_t count_of(const struct grouped *grouped, int32_t value)
{
    return grouped->starts[value + 1] - grouped->starts[value];
}

static bool add_for_value(const struct grouped *grouped, struct rule rule, int32_t value)
{
    softmhv_colouring *colouring = grouped->making->colouring;
    char room[INTEGER_TEXT_SIZE];
    const struct span colour =
        rule.colour >= 0 ? names_get(&colouring->names, rule.colour, room) : span_of("");
    rule.count = count_of(grouped, value);
    return rules_add(colouring, rule, grouped->vertices + grouped->starts[value], NULL,
                     "%s %.*s=%.*s%s%.*s%s", purpose_name(rule.purpose), SHOWN(grouped->heading),
                     SHOWN(value_of(grouped, value)), rule.colour >= 0 ? " in " : "", SHOWN(colour),
                     grouped->place);
}

/* Each class's share of all, if they are all equally full between their least and their most. */
static double *find_shares(const softmhv_colouring *colouring, struct pool *pool)
{
    const int32_t colours = colouring->colours;
    double *shares = pool_array(pool, colours, sizeof *shares);
    int32_t *least = pool_array(pool, 2 * (int64_t)colours, sizeof *least);
    if (pool->failed)
        return NULL;
    int32_t *most = least + colours;
    double total = 0;
    double all_least = 0;
    double all_most = 0;
    if (!gather_class_sizes(colouring, false, least, most))
        gather_class_sizes(colouring, true, least, most);
    for (int32_t v = 0; v < colouring->vertices; v++)
        total += colouring->rules.load ? colouring->rules.load[v] : 1;
    for (int32_t c = 0; c < colours; c++) {
        all_least += least[c];
        all_most += most[c] = (int32_t)fmax(least[c], fmin(most[c], total));
    }
    const double fullness =
        all_most > all_least ? fmax(0, fmin(1, (total - all_least) / (all_most - all_least))) : 0;
    const double all = all_least + fullness * (all_most - all_least);
    for (int32_t c = 0; c < colours; c++)
        shares[c] = all > 0 ? (least[c] + fullness * (most[c] - least[c])) / all : 1.0 / colours;
    return shares;
}

static void warn_if_measured(const struct grouped *grouped)
{
    enum { FEW_VALUES = 10 };
    int32_t numbers = 0;
    double number = 0;
    for (int32_t value = 0; value < grouped->values; value++)
        numbers += cell_to_number(value_of(grouped, value), &number);
    const bool all_differ =
        grouped->values > FEW_VALUES / 2 &&
        4 * (int64_t)grouped->values > 3 * (int64_t)grouped->starts[grouped->values];
    if (all_differ || (numbers == grouped->values && numbers > FEW_VALUES))
        context_warn(grouped->making->context,
                     "the column %.*s%s has %d different values among %d, so spreading each does "
                     "little; for even means use --balance, or leave it out with --spread-columns",
                     SHOWN(grouped->heading), grouped->place, grouped->values,
                     grouped->starts[grouped->values]);
}

/* The rule for a class that should have `fair` of a value's members. */
static struct rule spread_rule(const struct grouped *grouped, double fair)
{
    static const double ROUNDING = 1e-9;
    const int64_t slack = grouped->slack;
    struct rule rule = grouped->rule;
    rule.least = max64((int64_t)floor(fair + ROUNDING) - slack, 0);
    rule.most = min64((int64_t)ceil(fair - ROUNDING) + slack, INT32_MAX);
    return rule;
}

/* A value has one rule if the smallest class and the largest have the same limits, as they do for
 * any rare value. So the rules grow with the vertices, and not with values times classes. */
static bool spread(const struct grouped *grouped, struct pool *pool)
{
    const int32_t colours = grouped->making->colouring->colours;
    const double *shares = context_is_on(grouped->making->context, PARAMETER_PROPORTIONAL)
                               ? find_shares(grouped->making->colouring, pool)
                               : NULL;
    double smallest = shares ? shares[0] : 1.0 / colours;
    double largest = smallest;
    for (int32_t c = 1; shares && c < colours; c++) {
        smallest = fmin(smallest, shares[c]);
        largest = fmax(largest, shares[c]);
    }
    bool fine = !pool->failed;
    for (int32_t value = 0; fine && value < grouped->values; value++) {
        const int32_t count = count_of(grouped, value);
        if (count < 2)
            continue;
        const struct rule low =
            spread_rule(grouped, shares ? count * smallest : (double)count / colours);
        const struct rule high = shares ? spread_rule(grouped, count * largest) : low;
        const bool are_alike = low.least == high.least && low.most == high.most;
        fine = !are_alike || add_for_value(grouped, low, value);
        for (int32_t c = 0; fine && shares && !are_alike && c < colours; c++) {
            struct rule rule = spread_rule(grouped, count * shares[c]);
            rule.colour = c;
            fine = add_for_value(grouped, rule, value);
        }
    }
    warn_if_measured(grouped);
    return fine;
}

static bool unmix(const struct grouped *grouped, struct pool *pool)
{
    softmhv_colouring *colouring = grouped->making->colouring;
    int64_t *values = pool_zeros(pool, colouring->vertices, sizeof *values);
    struct rule rule = grouped->rule;
    for (int32_t value = 0; values && value < grouped->values; value++)
        for (int32_t i = grouped->starts[value]; i < grouped->starts[value + 1]; i++)
            values[grouped->vertices[i]] = value;
    for (int32_t v = 0; values && v < colouring->vertices; v++)
        if (column_cell(grouped->column, v).length > 0 || grouped->takes_blanks) {
            grouped->vertices[rule.count] = v;
            values[rule.count++] = values[v];
        }
    rule.most = grouped->values;
    return values && rules_add(colouring, rule, grouped->vertices, values, "unmixed %.*s%s",
                               SHOWN(grouped->heading), grouped->place);
}

static softmhv_status keep_company(const struct grouped *grouped, struct span wanted)
{
    softmhv_context *context = grouped->making->context;
    struct rule rule = grouped->rule;
    char rooms[2][FOLDED_SIZE];
    int32_t found = -1;
    for (int32_t value = 0; value < grouped->values; value++)
        if (span_equals(value_of(grouped, value), wanted) ||
            (found < 0 &&
             max32(wanted.length, value_of(grouped, value).length) < SOFTMHV_NAME_SIZE &&
             span_equals(fold_value(value_of(grouped, value), rooms[0]),
                         fold_value(wanted, rooms[1]))))
            found = value;
    if (found < 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "not-alone needs a column and one of its values, such as '%.*s=%.*s', "
                            "but nobody has '%.*s'",
                            SHOWN(grouped->heading), SHOWN(value_of(grouped, 0)), SHOWN(wanted));
    rule.least = 2;
    rule.most = INT32_MAX;
    rule.or_none = true;
    return context_check_memory(context, add_for_value(grouped, rule, found));
}

/* The least power of ten, up to a million, that makes a number whole. */
static double scale_for(double number, double scale)
{
    while (scale < 1e6 && fabs(number * scale - round(number * scale)) > 1e-7)
        scale *= 10;
    return scale;
}

/* A class's mean is at most a limit if its numbers, each less that limit, add up to at most 0.
 * Times the count of all, everyone's mean is whole, so that the test is exact. */
static softmhv_status balance(const struct grouped *grouped, struct span argument,
                              struct pool *pool)
{
    const struct making *making = grouped->making;
    double *numbers = pool_array(pool, making->colouring->vertices, sizeof *numbers);
    int64_t *loads = pool_array(pool, making->colouring->vertices, sizeof *loads);
    struct rule rule = grouped->rule;
    double distance = 0;
    if (!cell_to_number(argument, &distance) || distance < 0)
        return context_fail(
            making->context, SOFTMHV_ERROR_ARGUMENT,
            "the distance for balancing %.*s is '%.*s', but must be a number of 0 or more",
            SHOWN(grouped->heading), SHOWN(argument));
    softmhv_status status =
        pool->failed ? context_fail_memory(making->context)
                     : column_to_numbers(making->context, making->colouring, rule.column - 1,
                                         &making->graph->names, numbers);
    if (status != SOFTMHV_OK)
        return status;

    double scale = isnan(distance) ? 1 : scale_for(distance, 1);
    double total = 0;
    double greatest = isnan(distance) ? 0 : distance;
    double squares = 0;
    for (int32_t v = 0; v < making->colouring->vertices; v++)
        if (!isnan(numbers[v])) {
            scale = scale_for(numbers[v], scale);
            greatest = fmax(greatest, fabs(numbers[v]));
            total += numbers[rule.count] = numbers[v];
            grouped->vertices[rule.count++] = v;
        }
    if (4 * greatest * scale * rule.count * rule.count > (double)NO_LIMIT / 2)
        return context_fail(
            making->context, SOFTMHV_ERROR_LIMIT,
            "the numbers of %.*s have too many digits to balance exactly among %d; round them",
            SHOWN(grouped->heading), rule.count);
    int64_t whole_total = 0;
    for (int32_t i = 0; i < rule.count; i++) {
        whole_total += llround(numbers[i] * scale);
        squares += pow(numbers[i] - total / rule.count, 2);
    }
    const double deviation = sqrt(squares / rule.count);
    rule.may_break = isnan(distance);
    rule.cost = BALANCE_COST;
    rule.unit = llround(BREACH_DEVIATIONS * deviation * scale * rule.count);
    distance = rule.may_break ? FREE_DEVIATIONS * deviation : distance;
    for (int32_t side = -1; status == SOFTMHV_OK && side <= 1; side += 2) {
        for (int32_t i = 0; i < rule.count; i++)
            loads[i] = rule.count * llround(numbers[i] * scale) - whole_total -
                       side * llround(distance * scale * rule.count);
        rule.least = side < 0 ? 0 : -NO_LIMIT;
        rule.most = side < 0 ? NO_LIMIT : 0;
        rule.mean = total / rule.count + side * distance;
        status = context_check_memory(
            making->context,
            rules_add(making->colouring, rule, grouped->vertices, loads,
                      "balance %.*s, a mean of at %s %.6g%s", SHOWN(grouped->heading),
                      side < 0 ? "least" : "most", rule.mean, grouped->place));
    }
    return status;
}

/* Only a table's blanks are in doubt: the caller's own cells mean what the header says. */
static softmhv_status check_blanks(const struct grouped *grouped)
{
    const struct making *making = grouped->making;
    const struct column *column = grouped->column;
    for (int32_t v = 0; column->lines && v < making->colouring->vertices; v++) {
        char room[INTEGER_TEXT_SIZE];
        char question[MESSAGE_SIZE];
        if (column_cell(column, v).length > 0)
            continue;
        const struct doubt doubt = {
            "blank", column->lines[v], .text = names_get(&making->graph->names, v, room),
            .match = grouped->heading,
            .answers = {{PARAMETER_BLANKS, "any", "lets them go anywhere"},
                        {PARAMETER_BLANKS, "value", "takes a blank for one more value"}}};
        snprintf(question, sizeof question, "'%.*s' has no %.*s, which may not be mixed",
                 SHOWN(doubt.text), SHOWN(grouped->heading));
        if (!doubts_add(making->context, column->file, &doubt, question))
            return context_fail_memory(making->context);
    }
    return doubts_are_open(making->context) ? doubts_refuse(making->context) : SOFTMHV_OK;
}

static softmhv_status make_grouped(struct grouped *grouped, struct span argument, struct pool *pool)
{
    softmhv_context *context = grouped->making->context;
    const enum purpose purpose = grouped->rule.purpose;
    const int32_t blanks = context_choice(context, PARAMETER_BLANKS);
    if (purpose == FOR_TOGETHER_BY && grouped->column->lists_people)
        return context_fail(context, SOFTMHV_ERROR_FORMAT,
                            "the column %.*s names people, and no value that they share; "
                            "--together-columns keeps each with those whom they name",
                            SHOWN(grouped->heading));
    grouped->slack = context_choice(context, PARAMETER_SPREAD_SLACK);
    if (purpose == FOR_SPREAD && argument.length > 0 &&
        (!span_to_count(argument, &grouped->slack) || grouped->slack > INT32_MAX))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "a spread's slack is '%.*s', but must be a whole number",
                            SHOWN(argument));
    grouped->takes_blanks = purpose == FOR_UNMIXED && blanks == BLANKS_VALUE;
    bool fine = group_values(grouped, pool);
    if (fine && grouped->values == 0 && purpose != FOR_SPREAD)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the column %.*s has no values, so there is nothing for %s",
                            SHOWN(grouped->heading), purpose_name(purpose));
    const softmhv_status status =
        fine && purpose == FOR_UNMIXED && blanks == BLANKS_ASK ? check_blanks(grouped) : SOFTMHV_OK;
    if (status != SOFTMHV_OK)
        return status;
    if (fine && purpose == FOR_NOT_ALONE)
        return keep_company(grouped, argument);
    if (fine && purpose == FOR_BALANCE)
        return balance(grouped, argument, pool);
    for (int32_t value = 0; fine && purpose == FOR_TOGETHER_BY && value < grouped->values; value++)
        fine = count_of(grouped, value) < 2 || add_for_value(grouped, grouped->rule, value);
    return context_check_memory(context,
                                fine && (purpose == FOR_TOGETHER_BY ||
                                         (purpose == FOR_SPREAD ? spread : unmix)(grouped, pool)));
}

static softmhv_status make_for_column(const struct making *making, enum purpose purpose,
                                      int32_t index, struct span argument)
{
    const struct column *column = &making->colouring->columns.list[index];
    struct grouped grouped = {making,
                              column,
                              {purpose, .colour = SOFTMHV_EACH_COLOUR, .column = index + 1},
                              .heading = column_cell(column, HEADING)};
    struct pool pool = pool_open(making->scratch->budget);
    if (column->file[0])
        snprintf(grouped.place, sizeof grouped.place, " (%s)", column->file);
    const softmhv_status status = make_grouped(&grouped, argument, &pool);
    pool_close(&pool);
    return status;
}

static softmhv_status spread_chosen(const struct making *making)
{
    const softmhv_colouring *colouring = making->colouring;
    softmhv_status status = SOFTMHV_OK;
    for (int32_t index = 0; status == SOFTMHV_OK && index < colouring->columns.count; index++) {
        const enum column_use use = colouring->columns.list[index].use;
        bool is_wanted = use >= COLUMN_GUESSED;
        for (int32_t i = 0; is_wanted && i < colouring->rules.count; i++)
            is_wanted = colouring->rules.list[i].column != index + 1 ||
                        (use == COLUMN_CHOSEN && colouring->rules.list[i].purpose != FOR_SPREAD);
        status = is_wanted ? make_for_column(making, FOR_SPREAD, index, span_of("")) : SOFTMHV_OK;
    }
    for (int32_t index = 0; status == SOFTMHV_OK && index < colouring->columns.count; index++)
        if (colouring->columns.list[index].use >= COLUMN_GUESSED)
            colouring->columns.list[index].use = COLUMN_KEPT;
    return status;
}

softmhv_status make_from_column(const struct making *making, enum purpose purpose,
                                const char *argument)
{
    const struct columns *columns = &making->colouring->columns;
    if (!argument)
        return spread_chosen(making);
    /* A heading may have "=" in it, and so may a value. */
    const struct span whole = span_of(argument);
    for (int32_t length = whole.length; length >= 0; length--) {
        if (length < whole.length &&
            (argument[length] != '=' ||
             (purpose != FOR_BALANCE && purpose != FOR_NOT_ALONE && purpose != FOR_SPREAD)))
            continue;
        const int32_t index = columns_find(columns, span_trim((struct span){argument, length}));
        if (index >= 0)
            return make_for_column(making, purpose, index,
                                   span_trim(span_after(whole, min32(length + 1, whole.length))));
    }
    char headings[MESSAGE_SIZE / 2] = "";
    for (int32_t i = 0; i < columns->count; i++)
        snprintf(headings + strlen(headings), sizeof headings - strlen(headings), "%s%.*s",
                 i > 0 ? ", " : "", SHOWN(column_cell(&columns->list[i], HEADING)));
    return context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                        "%s has '%.100s', which names no column of attributes; %s%s",
                        purpose_name(purpose), argument,
                        columns->count > 0 ? "those are " : "give some with --spread", headings);
}
