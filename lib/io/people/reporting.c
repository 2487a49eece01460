/* Tells the caller of the names that were matched loosely, and of all that matched nobody. */
#include <stdio.h>

#include "io/people/matcher.h"

enum { MOST_WARNINGS = 100 };

static void list_unknown(struct matcher *matcher, int64_t line, const char *what)
{
    const size_t used = strlen(matcher->unknowns);
    if (matcher->listed < matcher->unknown - 1 ||
        used + strlen(what) + 32 > sizeof matcher->unknowns)
        return;
    if (matcher->listed++ == 0) {
        matcher->first_line = line;
        snprintf(matcher->unknowns, sizeof matcher->unknowns, "%s", what);
    } else {
        snprintf(matcher->unknowns + used, sizeof matcher->unknowns - used, "; line %lld: %s",
                 (long long)line, what);
    }
}

bool matcher_report(struct matcher *matcher, struct source *source, int64_t line, int32_t column,
                    struct mention mention, bool is_added)
{
    char room[INTEGER_TEXT_SIZE];
    const int32_t near =
        mention.person >= 0 ? mention.person : matcher_nearest(matcher, mention.text);
    const struct span match =
        near >= 0 ? names_get(matcher_names(matcher), near, room) : span_of("");
    if (mention.person >= 0 && span_equals(match, mention.text))
        return true;
    matcher->loose += mention.person >= 0;
    if (mention.person < 0) {
        char hint[HINT_SIZE];
        char what[2 * HINT_SIZE + 64];
        const int32_t choice = context_choice(source->context, PARAMETER_UNKNOWN);
        names_hint(matcher_names(matcher), near, hint);
        snprintf(what, sizeof what, "%s '%.*s'%s",
                 mention.person == SEVERAL ? "several people fit"
                 : matcher->only           ? "there is no vertex"
                 : is_added                ? "there is no row for"
                                           : "nobody on the roll is called",
                 SHOWN(mention.text), hint);
        if (++matcher->unknown <= MOST_WARNINGS && (is_added || choice == UNKNOWN_SKIP))
            source_warn(source, line, "%s, so it is %s", what,
                        is_added ? "placed as one more person; --unknown skip would leave it out"
                                 : "left out");
        else if (!is_added && choice == UNKNOWN_AUTO)
            list_unknown(matcher, line, what);
    }
    return source_note(source,
                       mention.person >= 0         ? "loose"
                       : is_added                  ? "added"
                       : mention.person == SEVERAL ? "ambiguous"
                                                   : "unknown",
                       line, column, mention.text, match);
}

bool matcher_finish_file(struct matcher *matcher, struct source *source)
{
    char more[2 * INTEGER_TEXT_SIZE] = "";
    if (matcher_has_failed(matcher))
        return source_fail_memory(source);
    if (matcher->unknown > matcher->listed)
        snprintf(more, sizeof more, "; and %lld more",
                 (long long)matcher->unknown - matcher->listed);
    if (matcher->listed > 0)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, matcher->first_line,
                           "%s%s. Put that right, or leave such names out with --unknown skip",
                           matcher->unknowns, more);
    if (matcher->unknown > MOST_WARNINGS &&
        context_choice(source->context, PARAMETER_UNKNOWN) != UNKNOWN_NOTE)
        source_warn(source, 0, "%lld names in all match nobody", (long long)matcher->unknown);
    if (matcher->loose > 0)
        source_describe(source, "; %lld name%s matched loosely", (long long)matcher->loose,
                        matcher->loose == 1 ? "" : "s");
    matcher->unknown = matcher->loose = 0;
    return source->status == SOFTMHV_OK;
}
