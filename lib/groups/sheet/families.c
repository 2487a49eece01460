/* Columns with one wording, numbered from 1 or from "first", are one family: one question, asked
 * several times. What that question is, the cells cannot say, and a heading only sometimes. */
#include "groups/sheet/sheet.h"

enum { LONGEST_WORDING = 512, MOST_NUMBERS = 8 };

/* A heading's letters, with its numbers apart. */
struct wording {
    char letters[LONGEST_WORDING];
    int32_t length;
    int64_t numbers[MOST_NUMBERS];
    int32_t count;
};

static bool is_letter(char c)
{
    return (to_lower(c) >= 'a' && to_lower(c) <= 'z') || (unsigned char)c >= 0x80;
}

static int64_t ordinal_of(struct span word)
{
    struct span list = span_of("first second third fourth fifth sixth seventh eighth ninth tenth");
    for (int64_t number = 1; list.length > 0; number++)
        if (span_matches(span_take_word(&list), word))
            return number;
    return -1;
}

static struct wording wording_of(struct span heading)
{
    enum { LONGEST_ENDING = 3 }; /* of a number, as in 1st or 2ème */
    struct wording wording = {0};
    for (int32_t at = 0, end = 0; at < heading.length; at = max32(end, at + 1)) {
        const bool is_number = is_digit(heading.start[at]);
        for (end = at;
             end < heading.length && (is_number ? is_digit : is_letter)(heading.start[end]);)
            end++;
        const struct span word = {heading.start + at, end - at};
        int64_t number = ordinal_of(word);
        if (is_number && !span_to_count(word, &number))
            number = -1;
        if (number >= 0 && wording.count < MOST_NUMBERS)
            wording.numbers[wording.count++] = number;
        else if (at == 0 || !is_digit(heading.start[at - 1]) || word.length > LONGEST_ENDING + 1)
            for (int32_t i = 0; i < word.length && wording.length < LONGEST_WORDING; i++)
                wording.letters[wording.length++] = to_lower(word.start[i]);
    }
    return wording;
}

/* `first` starts the family and `last` ends it so far. */
static bool continues(struct span first_heading, struct span last_heading,
                      const struct wording *next)
{
    const struct wording first = wording_of(first_heading);
    const struct wording last = wording_of(last_heading);
    if (first.length != next->length ||
        memcmp(first.letters, next->letters, sizeof first.letters) != 0)
        return false;
    int32_t changed = 0;
    bool counts_on = true;
    for (int32_t i = 0; i < min32(next->count, MOST_NUMBERS); i++) {
        if (i < last.count && last.numbers[i] == next->numbers[i])
            continue;
        changed++;
        counts_on &= (i >= last.count || next->numbers[i] > last.numbers[i]) &&
                     (i >= first.count || first.numbers[i] == 1);
    }
    const bool is_bare_code = next->length == 1 && next->count <= 1 && changed > 0;
    return next->count >= last.count && changed <= 1 && counts_on && !is_bare_code;
}

/* A heading over several columns, in the row above the header. */
static struct span group_heading(const softmhv_sheet *sheet, int32_t column)
{
    return column > 0 ? sheet_cell(sheet, sheet->header - 1, column) : span_of("");
}

static int32_t find_family(const softmhv_sheet *sheet, int32_t column)
{
    enum { MOST_BETWEEN = 32 };
    const struct span heading = sheet_heading(sheet, column);
    const struct wording next = wording_of(heading);
    for (int32_t last = column - 1; last >= max32(0, column - MOST_BETWEEN); last--) {
        const struct sheet_column *at = &sheet->columns[last];
        if (group_heading(sheet, last + 1).length > 0)
            break;
        if (sheet_is_name(sheet, last))
            continue;
        /* A blank heading is under its neighbour's, as where cells were merged. */
        if (heading.length == 0 && sheet->columns[at->family].lists_people)
            return at->family;
        if (heading.length == 0 && sheet->header != NO_ROW)
            break;
        if (heading.length > 0 && sheet_heading(sheet, last).length > 0 &&
            continues(sheet_heading(sheet, at->family), sheet_heading(sheet, last), &next))
            return at->family;
    }
    return column;
}

/* One of a quiz's answers may be people, and the next a few colours. */
static bool is_another_question(const struct sheet_column *column)
{
    enum { TELLING_CELLS = 4 };
    return column->others == 0 && column->contents.filled >= TELLING_CELLS &&
           2 * column->contents.filled > column->contents.rows;
}

void sheet_find_families(softmhv_sheet *sheet)
{
    for (int32_t column = 0; column < sheet->width; column++)
        sheet->columns[column].family =
            sheet_is_name(sheet, column) ? column : find_family(sheet, column);
    for (int32_t column = 0; column < sheet->width; column++) {
        const struct sheet_column *at = &sheet->columns[column];
        const bool is_seed = at->lists_people && at->asked == ROLE_OPEN && at->others > 0;
        for (int32_t other = at->family; is_seed && other < sheet->width; other++) {
            struct sheet_column *like = &sheet->columns[other];
            if (like->family == at->family && like->asked == ROLE_OPEN && !like->is_alias &&
                !sheet_is_name(sheet, other) && other != sheet->key &&
                (!is_another_question(like) || heads_wishes(sheet_heading(sheet, other))) &&
                (sheet_heading(sheet, other).length > 0 || !mostly(&like->contents, TRAIT_NUMBERS)))
                like->lists_people = true;
        }
    }
}

bool heads_wishes(struct span heading)
{
    enum { MOST_BYTES = 24 };
    return heading.length <= MOST_BYTES &&
           speaks_of(heading, "friend. wish. choice. partner. buddy. friends. wishes.") &&
           !speaks_of(heading, "many number count of.");
}

/* Only the question itself counts, and not the instructions that follow it. These words only ever
 * raise a doubt, so one that is missing does no more harm than a language that is not known. */
static bool speaks_of_foes(struct span heading)
{
    static const char FOES[] = "avoid apart separated foe enem dislike bull argu conflict clash "
                               "blacklist exclu veto incompatib "
                               "difficult struggl problem issues not. never. without. away. "
                               "cannot. don. dont. doesn. won. wouldn. shouldn. "
                               "can't can\xe2\x80\x99t nicht. niet. pas.";
    struct span question = {heading.start, 0};
    while (question.length < heading.length && !strchr("(?\n", heading.start[question.length]))
        question.length++;
    return speaks_of(question, FOES) || span_contains(question, "separate from") ||
           (speaks_of(question, "least.") && !span_contains(question, "at least"));
}

bool heads_foes(const softmhv_sheet *sheet, int32_t column)
{
    return speaks_of_foes(sheet_heading(sheet, column)) ||
           speaks_of_foes(group_heading(sheet, column));
}
