/* Finds the people in a cell, so that each word belongs to a name, joins two, or is left over. Any
 * sign parts names, so signs need no list. A stretch between signs is tried whole, then with the
 * next (as in "Surname, Forename"), and only then word by word. */
#include "groups/people/matcher.h"
#include "groups/people/traits.h"

enum { LONGEST_RUN = 6 };

struct finding {
    struct matcher *matcher;
    const struct words *words;
    struct span cell;
    int32_t count;
    bool has_ended;
};

static void add(struct finding *finding, struct mention mention)
{
    if (mention.person >= 0 || !means_blank(mention.text))
        finding->matcher->mentions[finding->count++] = mention;
}

/* The end of the longest whole name that starts at a word, or that word itself. */
static int32_t end_of_name(struct finding *finding, int32_t first, int32_t end)
{
    for (end = min32(end, first + LONGEST_RUN); end > first; end--)
        if (matcher_find_words(finding->matcher, first, end, false).person >= 0)
            break;
    return end;
}

static bool is_lower_case(struct word word)
{
    return word.folded.start[0] == word.typed.start[0] && !is_digit(word.typed.start[0]);
}

/* Whether words that are no name speak of somebody, as "not Ann" and "Ann Lee please" do, or
 * introduce what follows. A stranger who shares a surname does neither. */
static bool is_remark(struct finding *finding, int32_t first, int32_t end, struct span text)
{
    const char *after = text.start + text.length;
    const bool is_prose =
        is_lower_case(finding->words->list[first]) || is_lower_case(finding->words->list[end - 1]);
    bool found = end < finding->words->count &&
                 after < finding->cell.start + finding->cell.length && *after == ':';
    for (int32_t at = first; !found && at < end; at++)
        found =
            end_of_name(finding, at, end) > at + 1 ||
            (is_prose && matcher_find_words(finding->matcher, at, at + 1, true).person != NOBODY);
    return found;
}

static void find_in_words(struct finding *finding, int32_t first, int32_t end)
{
    struct mention whole = matcher_find_words(finding->matcher, first, end, true);
    int32_t covered = first;
    while (whole.person == NOBODY && covered < end && end_of_name(finding, covered, end) > covered)
        covered = end_of_name(finding, covered, end);
    if (covered == end) {
        for (int32_t at = first, after; at < end; at = after) {
            after = end_of_name(finding, at, end);
            add(finding, matcher_find_words(finding->matcher, at, after, false));
        }
        return;
    }
    /* "not Ann, Bo" may deny both, so a remark takes the rest of its cell. */
    if (whole.person == NOBODY && is_remark(finding, first, end, whole.text) &&
        matcher_nearest(finding->matcher, whole.text, false) < 0) {
        whole.text = span_after(finding->cell, (int32_t)(whole.text.start - finding->cell.start));
        whole.person = REMARK;
        whole.is_whole = covered > first + 1;
        finding->has_ended = true;
    }
    add(finding, whole);
}

/* Only a list can tell "and" from "not". A word that is not on it is left over, and asked about. */
static bool joins_names(const struct finding *finding, int32_t at, int32_t start)
{
    const struct word word = finding->words->list[at];
    return (at > start || finding->count > 0) && at + 1 < finding->words->count &&
           (word_is_among(word.folded, span_of("and or")) ||
            (is_lower_case(word) &&
             word_is_among(word.folded, span_of("und oder et ou en og och y e i also plus"))));
}

static void find_in_stretch(struct finding *finding, int32_t first, int32_t end)
{
    for (int32_t at = first, start = first; at <= end && !finding->has_ended; at++) {
        if (at < end && !joins_names(finding, at, start))
            continue;
        if (at > start)
            find_in_words(finding, start, at);
        start = at + 1;
    }
}

static int32_t end_of_stretch(const struct words *words, int32_t first)
{
    while (++first < words->count && !words->list[first].follows_break)
        continue;
    return min32(first, words->count);
}

static void find_in_stretches(struct finding *finding)
{
    struct matcher *matcher = finding->matcher;
    const struct words *words = finding->words;
    const bool surnames_lead = 2 * (int64_t)matcher->with_commas > matcher_people(matcher);
    for (int32_t first = 0, end; first < words->count && !finding->has_ended; first = end) {
        end = end_of_stretch(words, first);
        const int32_t further = end_of_stretch(words, end);
        const struct mention alone = matcher_find_words(matcher, first, end, true);
        if (further > end && !(alone.person >= 0 && alone.is_whole)) {
            const struct mention both = matcher_find_words(matcher, first, further, surnames_lead);
            const bool is_stranger = surnames_lead && end - first == 1 && further - end == 1 &&
                                     alone.person < 0 && alone.text.start[alone.text.length] == ',';
            if (both.person >= 0 || is_stranger) {
                add(finding, both);
                end = further;
                continue;
            }
        }
        if (alone.person != NOBODY)
            add(finding, alone);
        else
            find_in_stretch(finding, first, end);
    }
}

int32_t matcher_find_all(struct matcher *matcher, struct span cell)
{
    struct finding finding = {matcher, matcher->split, cell, 0, false};
    struct mention whole = matcher_find(matcher, cell);
    if (cell.length == 0)
        return 0;
    if (!matcher->is_exact && !(whole.is_whole && whole.person >= 0) && means_blank(cell)) {
        if (whole.person == NOBODY)
            return 0;
        whole.person = SEVERAL; /* "Nan" may be Nan Smith, or no answer */
    }
    if (matcher->is_exact || cell.length >= SOFTMHV_NAME_SIZE ||
        (whole.person != NOBODY &&
         (whole.is_whole || end_of_stretch(matcher->split, 0) == matcher->split->count))) {
        matcher->mentions[0] = whole;
        return 1;
    }
    find_in_stretches(&finding);
    return finding.count;
}
