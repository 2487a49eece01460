#include "groups/people/matcher.h"

#include "groups/people/traits.h"

enum { MOST_WORDS = 16, MOST_COMPARED = 1000000, KEY_SIZE = FOLDED_SIZE + MOST_WORDS };

bool matcher_open(struct matcher *matcher, softmhv_context *context)
{
    struct budget *budget = &context->budget;
    const struct ids empty = {.pool = pool_open(budget)};
    *matcher = (struct matcher){pool_open(budget),
                                .names = empty,
                                .keys.texts = empty,
                                .aliases.texts = empty,
                                .numbers.texts = empty,
                                .is_learning = true,
                                .comparisons = MOST_COMPARED,
                                .is_exact = context_choice(context, PARAMETER_NAMES) == NAMES_EXACT,
                                .words.texts = empty};
    matcher->split = pool_array(&matcher->pool, 1, sizeof *matcher->split);
    matcher->spare = pool_array(&matcher->pool, 1, sizeof *matcher->spare);
    matcher->mentions =
        pool_array(&matcher->pool, LENGTH(matcher->split->list), sizeof *matcher->mentions);
    return !matcher->pool.failed;
}

bool matcher_open_on(struct matcher *matcher, softmhv_context *context, const softmhv_graph *graph,
                     const softmhv_colouring *colouring)
{
    char room[INTEGER_TEXT_SIZE];
    if (!matcher_open(matcher, context))
        return false;
    matcher->only = graph->is_of_people ? NULL : &graph->names;
    matcher->is_exact |= matcher->only != NULL;
    for (int32_t v = 0; v < (matcher->only ? min32(graph->vertices, MOST_WORDS) : graph->vertices);
         v++) {
        const struct span name = names_get(&graph->names, v, room);
        matcher->traits |= traits_of(name);
        if (!matcher->only)
            matcher_add(matcher, name, true);
    }
    for (int32_t i = 0; !matcher->is_exact && i < colouring->columns.count; i++) {
        const struct column *column = &colouring->columns.list[i];
        const bool is_key = column->is_key && !matcher->has_numbers;
        for (int32_t v = 0; (column->is_alias || is_key) && v < graph->vertices; v++)
            (is_key ? matcher_add_number : matcher_add_alias)(matcher, column_cell(column, v), v);
    }
    return !matcher_has_failed(matcher);
}

void matcher_close(struct matcher *matcher)
{
    pool_close(&matcher->names.pool);
    pool_close(&matcher->keys.texts.pool);
    pool_close(&matcher->aliases.texts.pool);
    pool_close(&matcher->numbers.texts.pool);
    pool_close(&matcher->words.texts.pool);
    pool_close(&matcher->pool);
}

bool matcher_has_failed(const struct matcher *matcher)
{
    return matcher->pool.failed || matcher->names.pool.failed || matcher->keys.texts.pool.failed ||
           matcher->aliases.texts.pool.failed || matcher->numbers.texts.pool.failed ||
           matcher->words.texts.pool.failed;
}

static int32_t place_of(struct ids *texts, struct span text)
{
    return ids_has_text(texts, text) ? ids_arrival(texts, text) : NOBODY;
}

static int32_t index_find(struct index *index, struct span text)
{
    const int32_t place = index->texts.pool.failed ? NOBODY : place_of(&index->texts, text);
    return place >= 0 ? index->numbers[place] : NOBODY;
}

/* A text's number, which starts as NOBODY; or NULL when memory runs out. */
static int32_t *index_enter(struct index *index, struct span text)
{
    const int32_t count = index->texts.texts.count;
    index->numbers = pool_reserve(&index->texts.pool, index->numbers, &index->capacity, count + 1,
                                  sizeof *index->numbers);
    const int32_t place = index->texts.pool.failed ? 0 : ids_arrival(&index->texts, text);
    if (index->texts.pool.failed)
        return NULL;
    index->numbers[count] = NOBODY;
    return &index->numbers[place];
}

/* Some words in sorted order, parted by spaces. It is empty if they are too many for a name. */
static struct span key_of(const struct words *words, int32_t first, int32_t end,
                          char room[KEY_SIZE])
{
    struct span sorted[MOST_WORDS];
    int32_t length = 0;
    const int32_t count = end - first <= MOST_WORDS ? end - first : 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t place = i;
        for (; place > 0 && compare_as_bytes(sorted[place - 1], words->list[first + i].folded) > 0;
             place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = words->list[first + i].folded;
    }
    for (int32_t i = 0; i < count; i++) {
        memcpy(room + length, sorted[i].start, (size_t)sorted[i].length);
        length += sorted[i].length;
        room[length++] = ' ';
    }
    return (struct span){room, max32(length - 1, 0)};
}

/* Splits a text, and gives its key to a person. Returns the key's place, or -1. */
static int32_t claim(struct matcher *matcher, struct index *index, struct span text, int32_t person)
{
    char room[KEY_SIZE];
    words_split(matcher->spare, text);
    const struct span key = key_of(matcher->spare, 0, matcher->spare->count, room);
    int32_t *owner = key.length > 0 ? index_enter(index, key) : NULL;
    if (!owner)
        return -1;
    *owner = *owner == NOBODY || *owner == person ? person : SEVERAL;
    return (int32_t)(owner - index->numbers);
}

int32_t matcher_add(struct matcher *matcher, struct span name, bool by_parts)
{
    const int32_t count = matcher_people(matcher);
    const int32_t person = ids_arrival(&matcher->names, name);
    matcher->traits |= traits_of(name);
    if (person < count || matcher_has_failed(matcher) || matcher->is_exact)
        return person;
    matcher->with_commas += memchr(name.start, ',', (size_t)name.length) != NULL;
    const int32_t key = claim(matcher, &matcher->keys, name, person);
    for (int32_t i = 0; by_parts && key >= 0 && i < matcher->spare->count; i++) {
        int32_t *first = index_enter(&matcher->words, matcher->spare->list[i].folded);
        matcher->bearers = pool_reserve(&matcher->pool, matcher->bearers, &matcher->bearer_capacity,
                                        matcher->bearer_count + 1, sizeof *matcher->bearers);
        if (!first || matcher->pool.failed)
            break;
        matcher->bearers[matcher->bearer_count] = (struct bearer){
            person, key, *first, *first >= 0 ? matcher->bearers[*first].count + 1 : 1};
        *first = (int32_t)matcher->bearer_count++;
    }
    return person;
}

void matcher_add_alias(struct matcher *matcher, struct span alias, int32_t person)
{
    if (matcher->is_learning)
        claim(matcher, &matcher->aliases, alias, person);
}

void matcher_add_number(struct matcher *matcher, struct span number, int32_t person)
{
    matcher->has_numbers |= matcher->is_learning;
    if (matcher->is_learning)
        claim(matcher, &matcher->numbers, number, person);
}

static bool is_initial(struct span word)
{
    return word.length == utf8_length(word.start, word.length) && word.length <= 2 &&
           !is_digit(word.start[0]);
}

/* Whether each of the words is another word of a key, or is its initial. */
static bool is_part_of(const struct words *words, int32_t first, int32_t end, struct span key)
{
    uint32_t used = 0;
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = first; i < end; i++) {
            const struct span word = words->list[i].folded;
            bool found = is_initial(word) != pass;
            struct span rest = key;
            for (uint32_t bit = 1; !found && rest.length > 0; bit <<= 1) {
                struct span own = span_take_word(&rest);
                own.length = pass ? min32(own.length, word.length) : own.length;
                found = !(used & bit) && span_equals(own, word);
                used |= found ? bit : 0;
            }
            if (!found)
                return false;
        }
    return true;
}

/* It goes through those who bear the rarest of the words. Numbers and initials alone are no part of
 * a name. */
static int32_t find_by_part(struct matcher *matcher, int32_t first, int32_t end)
{
    int32_t rarest = -1;
    bool has_name = false;
    for (int32_t i = first; i < end; i++) {
        const struct span word = matcher->split->list[i].folded;
        if (is_initial(word))
            continue;
        const int32_t bearer = index_find(&matcher->words, word);
        if (bearer < 0)
            return NOBODY;
        has_name |= !is_digit(word.start[0]);
        rarest = rarest < 0 || matcher->bearers[bearer].count < matcher->bearers[rarest].count
                     ? bearer
                     : rarest;
    }
    int32_t found = NOBODY;
    for (int32_t at = has_name ? rarest : -1; at >= 0 && found != SEVERAL;
         at = matcher->bearers[at].next) {
        const struct bearer bearer = matcher->bearers[at];
        if (bearer.person != found &&
            is_part_of(matcher->split, first, end,
                       names_get(&matcher->keys.texts.texts, bearer.key, NULL)))
            found = found == NOBODY ? bearer.person : SEVERAL;
    }
    return found;
}

struct mention matcher_find_words(struct matcher *matcher, int32_t first, int32_t end,
                                  bool by_parts)
{
    char room[KEY_SIZE];
    const struct span from = matcher->split->list[first].typed;
    const struct span to = matcher->split->list[end - 1].typed;
    struct mention mention = {
        {from.start, (int32_t)(to.start + to.length - from.start)}, NOBODY, true};
    const struct span key = key_of(matcher->split, first, end, room);
    if ((mention.person = place_of(&matcher->names, mention.text)) != NOBODY || key.length == 0 ||
        (mention.person = index_find(&matcher->keys, key)) != NOBODY)
        return mention;
    const int32_t by_number = matcher->takes_numbers ? index_find(&matcher->numbers, key) : NOBODY;
    const int32_t by_alias = by_number != NOBODY ? by_number : index_find(&matcher->aliases, key);
    const int32_t by_part = by_parts ? find_by_part(matcher, first, end) : NOBODY;
    mention.person = by_alias == NOBODY                         ? by_part
                     : by_part == NOBODY || by_part == by_alias ? by_alias
                                                                : SEVERAL;
    mention.is_whole = by_alias != NOBODY;
    return mention;
}

struct mention matcher_find(struct matcher *matcher, struct span text)
{
    struct mention mention = {text, NOBODY, true};
    if (text.length == 0)
        return mention;
    mention.person =
        matcher->only ? names_find(matcher->only, text) : place_of(&matcher->names, text);
    if (mention.person != NOBODY || matcher->is_exact || text.length >= SOFTMHV_NAME_SIZE)
        return mention;
    words_split(matcher->split, text);
    mention = matcher->split->count > 0
                  ? matcher_find_words(matcher, 0, matcher->split->count, true)
                  : mention;
    mention.text = text;
    return mention;
}

/* Whether each word is a slip away from its like, so that sharing a long surname is not enough. */
static bool is_near_throughout(struct span typed, struct span name)
{
    enum { MOST_SLIPS = 2 };
    if (slips_between(typed, name) > MOST_SLIPS)
        return false;
    if (slips_between(typed, name) <= 1)
        return true;
    while (typed.length > 0 && name.length > 0)
        if (slips_between(span_take_word(&typed), span_take_word(&name)) > MOST_SLIPS)
            return false;
    return true;
}

/* Each search is a pass over everyone, so among very many people only the first get one. */
int32_t matcher_nearest(struct matcher *matcher, struct span text, bool by_parts)
{
    char room[KEY_SIZE];
    if (span_is_number(text) || text.length == 0 || matcher_has_failed(matcher) ||
        matcher->comparisons < 0)
        return -1;
    matcher->comparisons -= matcher_people(matcher);
    int32_t nearest = names_nearest(matcher_names(matcher), text);
    if (nearest >= 0 && is_near_throughout(text, names_get(matcher_names(matcher), nearest, room)))
        return nearest;
    if (matcher->is_exact)
        return -1;
    words_split(matcher->spare, text);
    const struct span key = key_of(matcher->spare, 0, matcher->spare->count, room);
    const struct names *keys = &matcher->keys.texts.texts;
    if ((nearest = names_nearest(keys, key)) >= 0 &&
        is_near_throughout(key, names_get(keys, nearest, NULL)))
        return max32(matcher->keys.numbers[nearest], -1);
    nearest = by_parts && matcher->spare->count == 1
                  ? names_nearest(&matcher->words.texts.texts, key)
                  : -1;
    return nearest >= 0 && matcher->bearers[matcher->words.numbers[nearest]].count == 1
               ? matcher->bearers[matcher->words.numbers[nearest]].person
               : -1;
}
