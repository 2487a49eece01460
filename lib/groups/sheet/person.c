/* Which column has the person. Each column that could is tried as a roll, to see which others point
 * into it. One that points into another is a column of people, and is out. Of the rest, names beat
 * addresses and counters, and then the first wins. */
#include "groups/sheet/sheet.h"

enum { MOST_CANDIDATES = 32, MOST_HALVES = 5, TRIED_ROWS = 2000, TRIED_CELLS = 30000 };

struct candidate {
    int32_t columns[2];
    int32_t filled, different;
    uint8_t *is_pointed_at_by; /* for each column */
    bool is_linked;            /* some column points into it */
    bool is_vouched_for;       /* the other file has its people */
    int32_t wholes, reversed;  /* mentions of a whole name; those that start with its second half */
};

struct trial {
    const softmhv_sheet *sheet;
    struct candidate *candidate;
    struct matcher people;
    int32_t end;  /* of the rows that are tried */
    double share; /* that those are of all */
    int32_t person_of[TRIED_ROWS];
};

bool heads_person(struct span heading)
{
    enum { MOST_BYTES = 20 };
    return heading.length <= MOST_BYTES &&
           speaks_of(heading,
                     "name. names. pupil. student. person. camper. guest. vertex. node.") &&
           !speaks_of(heading, "friend parent guardian teacher with you. no. number. id.");
}

static bool is_pair(const struct candidate *candidate)
{
    return candidate->columns[1] != NO_COLUMN;
}

/* The first person in a text, who is counted if the whole name is there. */
static int32_t hear(struct trial *trial, struct span text)
{
    struct candidate *candidate = trial->candidate;
    if (matcher_find_all(&trial->people, text) == 0 || trial->people.mentions[0].person < 0)
        return NOBODY;
    const struct mention mention = trial->people.mentions[0];
    const struct span name = names_get(matcher_names(&trial->people), mention.person, NULL);
    candidate->wholes +=
        mention.is_whole && (!is_pair(candidate) || memchr(name.start, ' ', (size_t)name.length));
    candidate->reversed += mention.is_whole &&
                           to_lower(mention.text.start[0]) != to_lower(name.start[0]) &&
                           !memchr(mention.text.start, ',', (size_t)mention.text.length);
    return mention.person;
}

static bool points_at_candidate(struct trial *trial, int32_t column)
{
    const softmhv_sheet *sheet = trial->sheet;
    const int32_t first = sheet->header + 1;
    const int32_t end = min32(trial->end, first + max32(TRIED_CELLS / sheet->width, 100));
    const struct candidate before = *trial->candidate;
    int32_t filled = 0;
    int32_t others = 0;
    int32_t selves = 0;
    for (int32_t row = first; row < end; row++) {
        const struct span cell = sheet_value(sheet, row, column);
        const int32_t person = hear(trial, cell);
        filled += cell.length > 0;
        selves += person >= 0 && person == trial->person_of[row - first];
        others += person >= 0 && person != trial->person_of[row - first];
    }
    const bool points = others > selves && 2 * others >= filled * trial->share;
    if (!points)
        *trial->candidate = before;
    return points;
}

static bool is_vouched_for(struct trial *trial, struct evidence evidence)
{
    char room[SOFTMHV_NAME_SIZE];
    const softmhv_sheet *witness = evidence.witness;
    const int32_t different = trial->candidate->different;
    int32_t found = 0;
    if (evidence.known) {
        for (int32_t person = 0; person < different; person++) {
            const struct mention mention = matcher_find(
                evidence.known, names_get(matcher_names(&trial->people), person, NULL));
            found += mention.person >= 0;
            trial->candidate->wholes += mention.person >= 0 && mention.is_whole;
        }
        return found > 0 && 2 * found >= min32(different, matcher_people(evidence.known));
    }
    const int32_t rows = witness ? min32(witness->count - witness->header - 1, TRIED_ROWS) : 0;
    for (int32_t i = 0; i < rows; i++)
        found +=
            hear(trial, sheet_name(witness, witness->header + 1 + i, witness->person, room)) >= 0;
    return found > 0 && 2 * found >= min32(rows, different) * trial->share;
}

/* Most names of a large sheet are not among the rows that are tried, and need no near one. */
enum { TRIAL_COMPARISONS = 20000 };

static void try_candidate(const softmhv_sheet *sheet, struct evidence evidence,
                          struct candidate *candidate, struct pool *pool)
{
    char room[SOFTMHV_NAME_SIZE];
    const int32_t first = sheet->header + 1;
    struct trial trial = {sheet, candidate,
                          .end = (int32_t)min64(sheet->count, (int64_t)first + TRIED_ROWS)};
    trial.share = (double)(trial.end - first) / max32(sheet->count - first, 1);
    candidate->is_pointed_at_by = pool_zeros(pool, sheet->width, 1);
    const bool opened = matcher_open(&trial.people, sheet->source->context) && !pool->failed;
    trial.people.comparisons = TRIAL_COMPARISONS;
    for (int32_t row = first; opened && row < trial.end; row++) {
        const struct span name = sheet->rows[row].role == ROW_SKIPPED
                                     ? span_of("")
                                     : sheet_name(sheet, row, candidate->columns, room);
        trial.person_of[row - first] =
            name.length > 0 ? matcher_add(&trial.people, name, true) : NOBODY;
        candidate->filled += name.length > 0;
    }
    candidate->different = matcher_people(&trial.people);
    for (int32_t column = 0; opened && column < sheet->width; column++)
        if (column != candidate->columns[0] && column != candidate->columns[1] &&
            points_at_candidate(&trial, column)) {
            candidate->is_pointed_at_by[column] = true;
            candidate->is_linked = true;
        }
    candidate->is_vouched_for =
        opened && !matcher_has_failed(&trial.people) && is_vouched_for(&trial, evidence);
    pool->failed |= matcher_has_failed(&trial.people);
    matcher_close(&trial.people);
}

static const struct contents *contents_of(const softmhv_sheet *sheet,
                                          const struct candidate *candidate)
{
    return &sheet->columns[candidate->columns[0]].contents;
}

/* Lists of people all differ too, but are longer than the names in them. */
static bool has_many_more(const softmhv_sheet *sheet, const struct candidate *one,
                          const struct candidate *other)
{
    const struct contents *mine = contents_of(sheet, one);
    const struct contents *theirs = contents_of(sheet, other);
    return 5 * one->different >= 6 * other->different && one->different == one->filled &&
           4 * mine->bytes * theirs->filled <= 5 * theirs->bytes * mine->filled;
}

static bool displaces(const softmhv_sheet *sheet, const struct candidate *one,
                      const struct candidate *other)
{
    const int32_t mine = one->columns[0];
    const int32_t theirs = other->columns[0];
    if (is_pair(one) && theirs != one->columns[1] && theirs != mine && one->wholes > 0)
        return one->is_pointed_at_by[theirs];
    if (is_pair(one) || is_pair(other) || !one->is_pointed_at_by[theirs])
        return false;
    /* Any small numbers point into a counter. */
    if (mostly(contents_of(sheet, one), TRAIT_NUMBERS))
        return false;
    if (heads_person(sheet_heading(sheet, mine)) != heads_person(sheet_heading(sheet, theirs)))
        return heads_person(sheet_heading(sheet, mine));
    if (!other->is_pointed_at_by[mine])
        return true;
    return mine < theirs ? !has_many_more(sheet, other, one) : has_many_more(sheet, one, other);
}

static bool has_names(const struct contents *contents)
{
    return !mostly(contents, TRAIT_DIGITS) && !mostly(contents, TRAIT_ADDRESS) &&
           !mostly(contents, TRAIT_PROSE);
}

static bool heads_half(struct span heading, bool is_forename)
{
    return speaks_of(heading,
                     is_forename ? "forename firstname vorname" : "surname lastname nachname") ||
           (speaks_of(heading, is_forename ? "first. given." : "last. family.") &&
            speaks_of(heading, "name."));
}

static bool is_headed_pair(const softmhv_sheet *sheet, int32_t forename, int32_t surname)
{
    return heads_half(sheet_heading(sheet, forename), true) &&
           heads_half(sheet_heading(sheet, surname), false);
}

/* Each weight is what it takes to beat the evidence that is listed after it. */
static int32_t merit_of(const softmhv_sheet *sheet, const struct candidate *candidate)
{
    enum {
        VOUCHED_FOR = 40,
        NAMES = 10,
        TELLS_APART = 8,
        LINKED = 8,
        HEADED = 6,
        PAIRED = 2,
        NO_COUNTER = 1
    };
    const struct contents *contents = contents_of(sheet, candidate);
    const struct span heading = sheet_heading(sheet, candidate->columns[0]);
    const bool is_counter = mostly(contents, TRAIT_NUMBERS);
    const bool tells_apart = 10 * candidate->different >= 7 * candidate->filled;
    bool is_headed = heads_person(heading);
    if (is_pair(candidate)) {
        is_headed = is_headed_pair(sheet, candidate->columns[0], candidate->columns[1]) ||
                    (candidate->wholes > 0 && 10 * candidate->wholes >= candidate->filled);
        if (!is_headed)
            return 0;
    }
    const bool is_free_text =
        !candidate->is_linked && !is_headed && mostly(contents, TRAIT_LOWER_CASE);
    const bool is_linked =
        candidate->is_linked && (!is_counter || heading.length > 0 || sheet->header == NO_ROW);
    return VOUCHED_FOR * candidate->is_vouched_for +
           NAMES *
               (has_names(contents) && !is_free_text && (tells_apart || is_linked || is_headed)) +
           TELLS_APART * tells_apart + LINKED * (is_linked && !is_counter) + HEADED * is_headed +
           PAIRED * is_pair(candidate) + NO_COUNTER * (!is_counter + (heading.length > 0) + 1) +
           (is_counter && is_linked && candidate->different == candidate->filled);
}

static bool may_name(const softmhv_sheet *sheet, int32_t column)
{
    const struct contents *contents = &sheet->columns[column].contents;
    return sheet->columns[column].asked == ROLE_OPEN && contents->filled > 0 &&
           2 * contents->filled >= contents->rows && !mostly(contents, TRAIT_DATE);
}

static bool is_varied(const softmhv_sheet *sheet, int32_t column)
{
    const struct contents *contents = &sheet->columns[column].contents;
    return 4 * contents->different >= contents->filled ||
           heads_person(sheet_heading(sheet, column));
}

static bool has_many_values(const softmhv_sheet *sheet, int32_t column)
{
    const struct contents *contents = &sheet->columns[column].contents;
    return 2 * contents->different > contents->filled ||
           contents->different * contents->different > 2 * contents->filled ||
           heads_half(sheet_heading(sheet, column), true) ||
           heads_half(sheet_heading(sheet, column), false);
}

struct field {
    struct candidate list[MOST_CANDIDATES + MOST_HALVES * MOST_HALVES];
    int32_t count;
};

static bool is_displaced(const softmhv_sheet *sheet, const struct field *field,
                         const struct candidate *candidate)
{
    for (const struct candidate *other = field->list; other < field->list + field->count; other++)
        if (other != candidate && displaces(sheet, other, candidate))
            return true;
    return false;
}

/* A name may be in two columns of single words, which need not stand side by side. */
static void add_pairs(const softmhv_sheet *sheet, struct evidence evidence, struct field *field,
                      struct pool *pool)
{
    int32_t halves[MOST_HALVES];
    int32_t count = 0;
    for (int32_t column = 0; column < sheet->width && count < MOST_HALVES; column++) {
        const struct contents *contents = &sheet->columns[column].contents;
        if (may_name(sheet, column) && has_names(contents) &&
            !mostly(contents, TRAIT_SEVERAL_WORDS) && contents->bytes > contents->filled)
            halves[count++] = column;
    }
    for (int32_t i = 0; i < count; i++)
        for (int32_t j = i + 1; j < count && !pool->failed; j++) {
            if (!has_many_values(sheet, halves[i]) && !has_many_values(sheet, halves[j]))
                continue;
            struct candidate *pair = &field->list[field->count++];
            const bool is_reversed = is_headed_pair(sheet, halves[j], halves[i]);
            *pair = (struct candidate){
                .columns = {halves[is_reversed ? j : i], halves[is_reversed ? i : j]}};
            try_candidate(sheet, evidence, pair, pool);
            if (2 * pair->reversed > pair->wholes &&
                !is_headed_pair(sheet, pair->columns[0], pair->columns[1]))
                memcpy(pair->columns, (int32_t[]){halves[j], halves[i]}, sizeof pair->columns);
        }
}

bool sheet_find_person(softmhv_sheet *sheet, struct evidence evidence)
{
    struct pool pool = pool_open(sheet->source->pool.budget);
    struct field field = {.count = 0};
    for (int32_t column = 0; column < sheet->width && field.count < MOST_CANDIDATES && !pool.failed;
         column++)
        if (may_name(sheet, column) && is_varied(sheet, column)) {
            field.list[field.count] = (struct candidate){.columns = {column, NO_COLUMN}};
            try_candidate(sheet, evidence, &field.list[field.count++], &pool);
        }
    if (!(evidence.known && evidence.known->is_exact))
        add_pairs(sheet, evidence, &field, &pool);
    sheet->person[0] = 0;
    for (int32_t i = 0, best = 0; i < field.count && !pool.failed; i++) {
        const int32_t merit =
            is_displaced(sheet, &field, &field.list[i]) ? 0 : merit_of(sheet, &field.list[i]);
        if (merit > best)
            memcpy(sheet->person, field.list[i].columns, sizeof sheet->person);
        best = max32(best, merit);
    }
    const bool failed = pool.failed;
    pool_close(&pool);
    return !failed || source_fail_memory(sheet->source);
}
