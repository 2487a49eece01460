/* Accounts for each name that was typed: as a person, as a note for the caller, or as a doubt. */
#include "groups/people/matcher.h"
#include "groups/people/traits.h"

enum { MOST_WARNINGS = 100 };

static const char *fault_of(const struct matcher *matcher, struct mention mention)
{
    if (mention.person == SEVERAL)
        return "it is not clear who is meant by";
    if (mention.person == REMARK)
        return "there is more than a name in";
    return matcher->only ? "there is no vertex" : "nobody is called";
}

static const char *note_for(struct mention mention)
{
    if (mention.person >= 0)
        return "loose";
    return mention.person == SEVERAL ? "ambiguous" : "unknown";
}

/* Whether a text has no digits, lower case or such, unless some name has. */
static bool could_be_name(const struct matcher *matcher, struct span text)
{
    return !(traits_of(text) & TRAITS_OF_NO_NAME & ~matcher->traits);
}

static bool may_be_added(const struct matcher *matcher, struct mention mention)
{
    return matcher->may_add && mention.person == NOBODY &&
           mention.text.length < SOFTMHV_NAME_SIZE &&
           (matcher->is_exact || could_be_name(matcher, mention.text));
}

static bool tell_unknown(struct matcher *matcher, struct source *source, struct doubt doubt,
                         struct mention mention, int32_t near)
{
    char hint[HINT_SIZE];
    const int32_t choice = context_choice(source->context, PARAMETER_UNKNOWN);
    names_hint(matcher_names(matcher), near, hint);
    if (choice == UNKNOWN_SKIP && ++matcher->skipped <= MOST_WARNINGS)
        source_warn(source, doubt.line, "%s '%.*s'%s, so it is left out",
                    fault_of(matcher, mention), SHOWN(mention.text), hint);
    if (choice == UNKNOWN_SKIP || choice == UNKNOWN_NOTE)
        return true;
    doubt.answers[0] = (struct answer){PARAMETER_UNKNOWN, "skip", "leaves such text out"};
    if (near < 0 && may_be_added(matcher, mention))
        doubt.answers[1] = (struct answer){PARAMETER_UNKNOWN, "add", "places one more person"};
    return source_doubt(source, &doubt, "%s '%.*s'%s", fault_of(matcher, mention),
                        SHOWN(mention.text), hint);
}

bool matcher_report(struct matcher *matcher, struct source *source, int64_t line, int32_t column,
                    struct mention *mention)
{
    char room[INTEGER_TEXT_SIZE];
    if (context_choice(source->context, PARAMETER_UNKNOWN) == UNKNOWN_ADD &&
        may_be_added(matcher, *mention)) {
        mention->person = matcher_add(matcher, mention->text, false);
        return (!matcher_has_failed(matcher) || source_fail_memory(source)) &&
               source_note(source, "added", line, column, mention->text, span_of(""));
    }
    const int32_t near =
        mention->person >= 0 ? mention->person : matcher_nearest(matcher, mention->text, true);
    const struct span match =
        near >= 0 ? names_get(matcher_names(matcher), near, room) : span_of("");
    if (mention->person >= 0 && span_equals(match, mention->text))
        return true;
    matcher->loose += mention->person >= 0;
    const struct doubt doubt = {note_for(*mention), line, column + 1, mention->text,
                                .match = match};
    return source_note(source, doubt.kind, line, column, mention->text, match) &&
           (mention->person >= 0 || tell_unknown(matcher, source, doubt, *mention, near));
}

bool matcher_finish_file(struct matcher *matcher, struct source *source)
{
    if (matcher_has_failed(matcher))
        return source_fail_memory(source);
    if (matcher->skipped > MOST_WARNINGS)
        source_warn(source, 0, "%lld names in all are left out", (long long)matcher->skipped);
    if (matcher->loose > 0)
        source_describe(source, "; %lld name%s matched loosely", (long long)matcher->loose,
                        matcher->loose == 1 ? "" : "s");
    matcher->skipped = matcher->loose = 0;
    return source->status == SOFTMHV_OK;
}
