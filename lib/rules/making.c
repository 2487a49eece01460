/* Rules from lists of vertices. */
#include "rules/making.h"

#include <stdio.h>

softmhv_status make_set(const struct making *making, enum purpose purpose, const int32_t *vertices,
                        int32_t count)
{
    enum { MOST_NAMED = 6 };
    char names[MOST_NAMED * 64 + 8] = "";
    char room[INTEGER_TEXT_SIZE];
    bool has_two = false;
    for (int32_t i = 0; i < count; i++) {
        const struct span name =
            i < MOST_NAMED ? names_get(&making->graph->names, vertices[i], room) : span_of("...");
        has_two |= vertices[i] != vertices[0];
        if (i <= MOST_NAMED)
            snprintf(names + strlen(names), sizeof names - strlen(names), "%s%.*s",
                     i > 0 ? ", " : "", SHOWN(name));
    }
    if (!has_two)
        return context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                            "%s needs two or more different %s, but has only '%s'",
                            purpose_name(purpose), vertices_word(making->graph), names);
    const struct rule rule = {purpose,
                              count,
                              SOFTMHV_EACH_COLOUR,
                              .most = 1,
                              .may_break = purpose == FOR_AVOID,
                              .cost = HAPPY_WORTH};
    return context_check_memory(making->context,
                                rules_add(making->colouring, rule, vertices, NULL, "%s %s%s",
                                          purpose_name(purpose), names, making->place));
}

softmhv_status make_forbid(const struct making *making, int32_t vertex, int32_t colour)
{
    char room[2][INTEGER_TEXT_SIZE];
    const struct span who = names_get(&making->graph->names, vertex, room[0]);
    const struct span where = names_get(&making->colouring->names, colour, room[1]);
    return context_check_memory(making->context,
                                rules_add(making->colouring,
                                          (struct rule){FOR_FORBID, 1, .colour = colour}, &vertex,
                                          NULL, "%.*s not in %s %.*s%s", SHOWN(who),
                                          colour_word(making->graph), SHOWN(where), making->place));
}
