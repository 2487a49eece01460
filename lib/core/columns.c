#include "core/columns.h"

#include <math.h>
#include <stdio.h>

#include "core/colouring.h"

int32_t columns_find(const struct columns *columns, struct span heading)
{
    int32_t found = -1;
    for (int32_t i = 0; i < columns->count; i++) {
        const struct span own = column_cell(&columns->list[i], HEADING);
        if (span_equals(own, heading))
            return i;
        found = found < 0 && span_matches(own, heading) ? i : found;
    }
    return found;
}

static void column_drop(struct column column, struct pool *pool)
{
    pool_free(pool, column.text);
    pool_free(pool, column.starts);
    pool_free(pool, column.lines);
}

void columns_truncate(softmhv_colouring *colouring, int32_t count)
{
    struct columns *columns = &colouring->columns;
    while (columns->count > count)
        column_drop(columns->list[--columns->count], &colouring->pool);
    if (count > 0)
        return;
    pool_free(&colouring->pool, columns->list);
    *columns = (struct columns){0};
}

bool columns_set(softmhv_colouring *colouring, const struct span *cells, struct column about)
{
    struct columns *columns = &colouring->columns;
    struct pool *pool = &colouring->pool;
    const int64_t count = colouring->vertices + INT64_C(1);
    int64_t bytes = count;
    for (int64_t i = 0; i < count; i++)
        bytes += cells[i].length;
    struct column column = about;
    column.text = pool_zeros(pool, bytes, 1);
    column.starts = pool_zeros(pool, count + 1, sizeof(int64_t));
    column.lines = pool_copy(pool, about.lines, count - 1, sizeof(int64_t));
    if (!pool->failed)
        columns->list = pool_reserve(pool, columns->list, &columns->capacity, columns->count + 1,
                                     sizeof column);
    if (pool_recover(pool)) {
        column_drop(column, pool);
        return false;
    }
    for (int64_t i = 0; i < count; i++) {
        memcpy(column.text + column.starts[i], cells[i].start, (size_t)cells[i].length);
        column.starts[i + 1] = column.starts[i] + cells[i].length + 1;
    }
    int32_t index = columns_find(columns, cells[0]);
    if (index >= 0 && span_equals(column_cell(&columns->list[index], HEADING), cells[0]))
        column_drop(columns->list[index], pool);
    else
        index = columns->count++;
    columns->list[index] = column;
    return true;
}

struct columns columns_copy(const softmhv_colouring *colouring, struct pool *pool)
{
    const int64_t vertices = colouring->vertices;
    struct columns copy = colouring->columns;
    copy.list = pool_copy(pool, copy.list, copy.capacity = copy.count, sizeof *copy.list);
    copy.count *= copy.list != NULL;
    for (int32_t i = 0; i < copy.count; i++) {
        struct column *column = &copy.list[i];
        column->text = pool_copy(pool, column->text, column->starts[vertices + 1], 1);
        column->starts = pool_copy(pool, column->starts, vertices + 2, sizeof(int64_t));
        column->lines = pool_copy(pool, column->lines, vertices, sizeof(int64_t));
    }
    return copy;
}

bool cell_to_number(struct span cell, double *number)
{
    char text[64];
    *number = NAN;
    if (cell.length == 0 || cell.length >= LENGTH(text))
        return cell.length == 0;
    memcpy(text, cell.start, (size_t)cell.length);
    char *comma = memchr(text, ',', (size_t)cell.length);
    /* 1,234 may be a thousand. */
    if (comma && (text + cell.length - comma != 4 || text[0] == '0'))
        *comma = '.';
    return span_to_double((struct span){text, cell.length}, number) && isfinite(*number);
}

softmhv_status column_to_numbers(softmhv_context *context, const softmhv_colouring *colouring,
                                 int32_t index, const struct names *names, double *numbers)
{
    const struct column *column = &colouring->columns.list[index];
    const struct names numbered = names_numbered(colouring->vertices, 0);
    for (int32_t v = 0; v < colouring->vertices; v++) {
        char room[INTEGER_TEXT_SIZE];
        char place[sizeof column->file + INTEGER_TEXT_SIZE] = "";
        if (cell_to_number(column_cell(column, v), &numbers[v]))
            continue;
        if (column->lines)
            snprintf(place, sizeof place, "%s:%lld: ", column->file, (long long)column->lines[v]);
        return context_fail(context, SOFTMHV_ERROR_FORMAT,
                            "%sthe column %.*s has '%.*s' for %.*s, which is not a plain number; "
                            "leave it blank if there is none",
                            place, SHOWN(column_cell(column, HEADING)),
                            SHOWN(column_cell(column, v)),
                            SHOWN(names_get(names ? names : &numbered, v, room)));
    }
    return SOFTMHV_OK;
}

const char *softmhv_colouring_cell(const softmhv_colouring *colouring, int32_t column,
                                   int32_t vertex)
{
    return colouring && column >= 0 && column < colouring->columns.count && vertex >= HEADING &&
                   vertex < colouring->vertices
               ? column_cell(&colouring->columns.list[column], vertex).start
               : NULL;
}

softmhv_status softmhv_colouring_get_means(softmhv_context *context,
                                           const softmhv_colouring *colouring, int32_t column,
                                           double *means, int64_t length)
{
    if (!colouring)
        return context_fail_null(context, "colouring");
    softmhv_status status = context_check_array(context, means, length, colouring->colours);
    if (status != SOFTMHV_OK ||
        (status = context_check_index(context, "column", column, colouring->columns.count)) !=
            SOFTMHV_OK)
        return status;
    struct pool pool = context_begin(context, 0);
    double *numbers = pool_array(&pool, colouring->vertices, sizeof *numbers);
    double(*sums)[2] = pool_zeros(&pool, length, sizeof *sums);
    status = pool.failed ? context_fail_memory(context)
                         : column_to_numbers(context, colouring, column, NULL, numbers);
    for (int32_t v = 0; status == SOFTMHV_OK && v < colouring->vertices; v++)
        if (colouring->colour[v] != SOFTMHV_UNCOLOURED && !isnan(numbers[v])) {
            sums[colouring->colour[v]][0] += numbers[v];
            sums[colouring->colour[v]][1]++;
        }
    for (int64_t colour = 0; status == SOFTMHV_OK && colour < length; colour++)
        means[colour] = sums[colour][1] > 0 ? sums[colour][0] / sums[colour][1] : NAN;
    pool_close(&pool);
    return status;
}
