/* The parameters that answer doubts about a sheet's rows and columns. */
#include <stdio.h>

#include "groups/sheet/sheet.h"

/* An item is LINE or FIRST-LAST, and for any table but the sheet of wishes has "FILE:" in front. */
static bool mark_rows(softmhv_sheet *sheet, enum parameter parameter, enum row_role role)
{
    const struct span name = span_of(sheet->name);
    struct span list;
    for (bool is_set = context_text(sheet->source->context, parameter, &list);
         is_set && list.length > 0;) {
        const struct span item = span_take_item(&list);
        struct span file = item;
        while (file.length > 0 && file.start[file.length - 1] != ':')
            file.length--;
        const struct span lines = span_after(item, file.length);
        const char *dash = memchr(lines.start, '-', (size_t)lines.length);
        const struct span from = {lines.start, dash ? (int32_t)(dash - lines.start) : lines.length};
        int64_t first = 0;
        int64_t last = 0;
        if (!span_to_count(from, &first) ||
            !span_to_count(dash ? span_after(lines, from.length + 1) : from, &last))
            return source_fail(sheet->source, SOFTMHV_ERROR_ARGUMENT, 0,
                               "%s has '%.*s', but takes lines such as 7, 7-9 or roll.csv:7",
                               context_flag(sheet->source->context,
                                            parameter_definition(parameter)->name, NULL,
                                            (char[MESSAGE_SIZE]){0}),
                               SHOWN(item));
        file.length -= file.length > 0;
        const int32_t before = name.length - file.length;
        const bool is_here = file.length == 0
                                 ? sheet->is_main
                                 : before >= 0 && span_equals(span_after(name, before), file) &&
                                       (before == 0 || strchr("/\\,", name.start[before - 1]));
        for (int32_t row = 0; is_here && row < sheet->count && sheet->rows[row].line <= last; row++)
            if (sheet->rows[row].line >= first && sheet->rows[row].given == ROW_OPEN)
                sheet->rows[row].role = (uint8_t)role;
    }
    return true;
}

static bool take_row_answers(softmhv_sheet *sheet)
{
    for (int32_t row = 0; row < sheet->count; row++) {
        struct sheet_row *at = &sheet->rows[row];
        at->role = sheet_filled(sheet, row) > 0 ? at->given : ROW_SKIPPED;
        at->person = NOBODY;
        at->next = NO_ROW;
        at->is_linked = at->is_further = false;
    }
    return mark_rows(sheet, PARAMETER_KEEP_ROWS, ROW_KEPT) &&
           mark_rows(sheet, PARAMETER_SKIP_ROWS, ROW_SKIPPED);
}

bool sheet_begin_reading(softmhv_sheet *sheet, struct source *source, softmhv_context *context,
                         bool is_main)
{
    sheet->source = source;
    sheet->is_main = is_main;
    sheet->header = NO_ROW;
    sheet->person[0] = sheet->person[1] = sheet->key = NO_COLUMN;
    for (int32_t column = 0; column < sheet->width; column++)
        sheet->columns[column] = (struct sheet_column){.given = sheet->columns[column].given};
    return source_open(source, context, (struct origin){sheet->name, .in_memory = true}) &&
           take_row_answers(sheet);
}

const char *sheet_row_name(const softmhv_sheet *sheet, int32_t row, char room[ROW_NAME_SIZE])
{
    const char *file = source_file(sheet->source);
    file = strchr(file, ',') ? strrchr(file, ',') + 1 : file;
    snprintf(room, ROW_NAME_SIZE, "%.256s%s%lld", sheet->is_main ? "" : file,
             sheet->is_main ? "" : ":", (long long)sheet->rows[row].line);
    return room;
}

bool sheet_doubt_row(softmhv_sheet *sheet, int32_t row, struct span text, const char *question)
{
    char name[ROW_NAME_SIZE];
    sheet_row_name(sheet, row, name);
    const struct doubt doubt = {
        "row", sheet->rows[row].line, .text = text,
        .answers = {{PARAMETER_SKIP_ROWS, name, "leaves the row out"},
                    {PARAMETER_KEEP_ROWS, name, "reads it like the others"}}};
    sheet->rows[row].role = ROW_OPEN;
    return source_doubt(sheet->source, &doubt, "'%.*s' %s", SHOWN(text), question);
}

static int32_t find_column(const softmhv_sheet *sheet, struct span name, bool takes_numbers)
{
    int64_t number = 0;
    if (name.length > 2 && name.start[0] == '"' && name.start[name.length - 1] == '"')
        name = (struct span){name.start + 1, name.length - 2};
    if (span_to_count(name, &number) && number >= 1 && number <= sheet->width)
        return takes_numbers ? (int32_t)number - 1 : NO_COLUMN;
    for (int32_t column = 0; name.length > 0 && column < sheet->width; column++)
        if (span_matches(sheet_heading(sheet, column), name))
            return column;
    return NO_COLUMN;
}

static int32_t take_column(const softmhv_sheet *sheet, struct span *list, bool takes_numbers)
{
    for (int32_t length = list->length; length > 0; length--) {
        const int32_t column =
            length == list->length || list->start[length] == ','
                ? find_column(sheet, span_trim((struct span){list->start, length}), takes_numbers)
                : NO_COLUMN;
        if (column != NO_COLUMN) {
            *list = span_after(*list, min32(length + 1, list->length));
            return column;
        }
    }
    return NO_COLUMN;
}

int32_t sheet_take_column(const softmhv_sheet *sheet, struct span *list)
{
    return take_column(sheet, list, true);
}

/* The person is one column, or two that a plus joins. */
static bool take_person(const softmhv_sheet *sheet, struct span *list, int32_t person[2])
{
    const char *plus = memchr(list->start, '+', (size_t)list->length);
    person[1] = NO_COLUMN;
    if ((person[0] = sheet_take_column(sheet, list)) != NO_COLUMN || !plus)
        return person[0] != NO_COLUMN;
    const struct span first = {list->start, (int32_t)(plus - list->start)};
    struct span rest = span_after(*list, first.length + 1);
    if ((person[0] = find_column(sheet, span_trim(first), true)) == NO_COLUMN ||
        (person[1] = sheet_take_column(sheet, &rest)) == NO_COLUMN)
        return false;
    *list = rest;
    return true;
}

static bool starts_with_person(enum parameter parameter)
{
    return parameter == PARAMETER_WISHES_COLUMNS || parameter == PARAMETER_SPREAD_COLUMNS;
}

static struct span list_of(const softmhv_sheet *sheet, enum parameter parameter)
{
    struct span list;
    const bool is_set = context_text(sheet->source->context, parameter, &list);
    return is_set && !(parameter == PARAMETER_WISH_COLUMNS && span_is(list, "none")) ? list
                                                                                     : span_of("");
}

/* A heading stands for every column that has it. ROLE_ATTRIBUTE chooses columns to spread. */
static void mark_columns(softmhv_sheet *sheet, enum parameter parameter, enum column_role role)
{
    struct span list = list_of(sheet, parameter);
    if (starts_with_person(parameter))
        take_person(sheet, &list, (int32_t[2]){0});
    while (list.length > 0) {
        struct span rest = list;
        const struct span item = span_take_item(&rest);
        const int32_t found =
            take_column(sheet, &list, sheet->is_main || starts_with_person(parameter));
        list = found == NO_COLUMN ? rest : list;
        const int32_t end = span_is_integer(item) ? found + 1 : sheet->width;
        for (int32_t column = found; found != NO_COLUMN && column < end; column++) {
            struct sheet_column *at = &sheet->columns[column];
            if (!span_matches(sheet_heading(sheet, column), sheet_heading(sheet, found)))
                continue;
            if (role == ROLE_ATTRIBUTE)
                at->is_chosen_to_spread = true;
            else if (at->given == ROLE_OPEN && at->asked != ROLE_PERSON)
                at->asked = (uint8_t)role;
        }
    }
}

void sheet_take_column_answers(softmhv_sheet *sheet, enum parameter layout)
{
    struct span list = list_of(sheet, layout);
    int32_t given = 0;
    if (!take_person(sheet, &list, sheet->person))
        sheet->person[0] = sheet->person[1] = NO_COLUMN;
    for (int32_t column = 0; column < sheet->width; column++) {
        if (sheet->columns[column].given == ROLE_PERSON && given < 2) {
            sheet->person[1] = NO_COLUMN;
            sheet->person[given++] = column;
        }
    }
    for (int32_t column = 0; column < sheet->width; column++) {
        struct sheet_column *at = &sheet->columns[column];
        at->asked = at->given == ROLE_PERSON ? ROLE_OPEN : at->given;
        at->asked = sheet_is_name(sheet, column) ? ROLE_PERSON : at->asked;
        at->is_chosen_to_spread = false;
    }
    if (sheet->is_main)
        mark_columns(sheet, PARAMETER_WISHES_COLUMNS, ROLE_WISH);
    mark_columns(sheet, PARAMETER_WISH_COLUMNS, ROLE_WISH);
    mark_columns(sheet, PARAMETER_AVOID_COLUMNS, ROLE_AVOID);
    mark_columns(sheet, PARAMETER_APART_COLUMNS, ROLE_APART);
    mark_columns(sheet, PARAMETER_TOGETHER_COLUMNS, ROLE_TOGETHER);
    mark_columns(sheet, PARAMETER_SPREAD_COLUMNS, ROLE_ATTRIBUTE);
}

bool sheet_check_list(const softmhv_sheet *sheet, const softmhv_sheet *other,
                      enum parameter parameter)
{
    struct span list = list_of(sheet, parameter);
    bool fits = list.length == 0 || !starts_with_person(parameter) ||
                take_person(sheet, &list, (int32_t[2]){0});
    while (fits && list.length > 0)
        fits = sheet_take_column(sheet, &list) != NO_COLUMN ||
               (other && take_column(other, &list, false) != NO_COLUMN);
    const struct span item = span_take_item(&list);
    return fits ||
           source_fail(sheet->source, SOFTMHV_ERROR_FORMAT, 0,
                       "%s has '%.*s', which is no heading or number of the %d columns here",
                       context_flag(sheet->source->context, parameter_definition(parameter)->name,
                                    NULL, (char[MESSAGE_SIZE]){0}),
                       SHOWN(item), sheet->width);
}
