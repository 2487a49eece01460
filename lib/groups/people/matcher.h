/* Finds people by what was typed for them. An exact name always wins. Then come the same words in
 * any order and spelling, another text that is one person's alone, and a part of a name that fits
 * nobody else. What fits two people is never taken. */
#ifndef SOFTMHV_GROUPS_PEOPLE_MATCHER_H
#define SOFTMHV_GROUPS_PEOPLE_MATCHER_H

#include "core/colouring.h"
#include "io/gather/ids.h"
#include "io/gather/words.h"
#include "io/stream/source.h"

/* A remark is a name with other words, such as "not Ann". */
enum { NOBODY = -1, SEVERAL = -2, REMARK = -3 };

/* Texts, each with a number. */
struct index {
    struct ids texts;
    int32_t *numbers;
    int64_t capacity;
};

/* One person who has a word in their name. */
struct bearer {
    int32_t person, key;
    int32_t next;  /* or -1 */
    int32_t count; /* of this one and those after it */
};

struct mention {
    struct span text;
    int32_t person; /* or NOBODY, SEVERAL or REMARK */
    bool is_whole;  /* it is not just a part of their name; a remark starts with a whole one */
};

struct matcher {
    struct pool pool;
    const struct names *only;      /* if set, there are just these */
    bool is_exact;                 /* a text is one name, as it is spelt */
    bool takes_numbers;            /* a row's number finds its person */
    bool has_numbers, is_learning; /* of those; it takes more, and aliases */
    bool may_add;
    uint32_t traits; /* that any name has */

    struct ids names;                    /* by person */
    struct index keys, aliases, numbers; /* sorted words, with their person */
    struct index words;                  /* with their first bearer */
    struct bearer *bearers;
    int64_t bearer_count, bearer_capacity;
    int32_t with_commas;         /* names that have one */
    struct words *split, *spare; /* of the cell in hand; of any other text */
    struct mention *mentions;    /* of the last cell */

    /* What has been reported of the file in hand. */
    int64_t loose, skipped;
    int64_t comparisons; /* that searches for a near name may still make */
};

/* Starts with nobody, or with a graph's vertices and a colouring's aliases. Close it either way. */
bool matcher_open(struct matcher *matcher, softmhv_context *context) INTERNAL(matcher_open);
bool matcher_open_on(struct matcher *matcher, softmhv_context *context, const softmhv_graph *graph,
                     const softmhv_colouring *colouring) INTERNAL(matcher_open_on);
void matcher_close(struct matcher *matcher) INTERNAL(matcher_close);

/* Whether memory has run out at any point. The other functions then find nobody new. */
bool matcher_has_failed(const struct matcher *matcher) INTERNAL(matcher_has_failed);

/* Returns the number of the person with exactly this name, who may be new. Only with `by_parts` can
 * parts of the name find them. */
int32_t matcher_add(struct matcher *matcher, struct span name, bool by_parts) INTERNAL(matcher_add);
void matcher_add_alias(struct matcher *matcher, struct span alias, int32_t person)
    INTERNAL(matcher_add_alias);
void matcher_add_number(struct matcher *matcher, struct span number, int32_t person)
    INTERNAL(matcher_add_number);

static inline int32_t matcher_people(const struct matcher *matcher)
{
    return matcher->only ? matcher->only->count : matcher->names.texts.count;
}

static inline const struct names *matcher_names(const struct matcher *matcher)
{
    return matcher->only ? matcher->only : &matcher->names.texts;
}

/* Takes a whole text as one person. */
struct mention matcher_find(struct matcher *matcher, struct span text) INTERNAL(matcher_find);

/* The same for some of the words that were last split. Only with `by_parts` may they be a part of a
 * name. */
struct mention matcher_find_words(struct matcher *matcher, int32_t first, int32_t end,
                                  bool by_parts) INTERNAL(matcher_find_words);

/* Finds the people in a cell, however they are joined, and what is left over. Returns how many
 * `mentions` there are. */
int32_t matcher_find_all(struct matcher *matcher, struct span cell) INTERNAL(matcher_find_all);

/* The person whose name is a slip of the pen away, or -1. Only with `by_parts` may a single word be
 * near a part of it. It keeps the words that were last split. */
int32_t matcher_nearest(struct matcher *matcher, struct span text, bool by_parts)
    INTERNAL(matcher_nearest);

/* Notes a mention that was loose. One that found nobody is a doubt, unless the parameter "unknown"
 * leaves it out or makes it a person. False when memory runs out. */
bool matcher_report(struct matcher *matcher, struct source *source, int64_t line, int32_t column,
                    struct mention *mention) INTERNAL(matcher_report);

/* Sums up a file. Its doubts stay open. */
bool matcher_finish_file(struct matcher *matcher, struct source *source)
    INTERNAL(matcher_finish_file);

#endif
