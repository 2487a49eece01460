/* The back end of a placement application, with no file anywhere. It reads a sheet of invented
 * people, shows a conflict, relaxes a rule, solves with progress, weighs a move, pins someone, and
 * solves again with few moves. */
#include <softmhv.h>

#include <cstring>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace
{

const char *const SHEET = "name,sex,mark,first wish,second wish\n"
                          "Ash,f,71,Bay,Cedar\nBay,m,55,ash,Elm\nCedar,f,64,Ash,Fir\n"
                          "Elm,m,80,Bay,Fir\nFir,f,49,Elm,Holly\nHolly,m,66,Oak,Fir\n"
                          "Oak,f,58,Holly,Yew\nYew,m,75,Oak,Cedra\n";

template <typename T> using Owned = std::unique_ptr<T, void (*)(T *)>;

class Placement
{
  public:
    Placement()
    {
        softmhv_graph *people = nullptr;
        softmhv_colouring *rooms = nullptr;
        set("colours", "2");
        set("tie-break", "edges");
        set("unknown", "note");
        set("progress-colours", "yes");
        call(softmhv_context_set_file, "sheet", SHEET, static_cast<int64_t>(std::strlen(SHEET)));
        call(softmhv_read_wishes, "sheet", "sheet", nullptr, &people, &rooms);
        graph.reset(people);
        colouring.reset(rooms);
        show_unknown_names();
        count = softmhv_graph_vertices(people);
        const std::vector<const char *> names = {"Heron", "Otter"};
        call(softmhv_colouring_set_names, rooms, names.data(), 2);
        call(softmhv_colouring_set_needs, rooms, std::vector<int32_t>(count, 1).data(), count);
    }

    void add(const char *kind, const char *argument, const std::vector<const char *> &names = {})
    {
        std::vector<int32_t> people;
        people.reserve(names.size());
        for (const char *name : names)
            people.push_back(find(name));
        call(softmhv_add_rules, kind, argument, people.data(), static_cast<int64_t>(people.size()),
             graph.get(), colouring.get());
    }

    /* Returns the rules that conflict, or none. */
    std::vector<int32_t> solve()
    {
        std::vector<int32_t> rules;
        call(softmhv_context_set_improvement_callback, show_progress, nullptr);
        const softmhv_status status = softmhv_auto(context.get(), graph.get(), colouring.get());
        if (status != SOFTMHV_ERROR_INFEASIBLE)
            check(status);
        for (int32_t i = 0; softmhv_context_failed_rule(context.get(), i) >= 0; i++)
            rules.push_back(softmhv_context_failed_rule(context.get(), i));
        return rules;
    }

    std::string describe(int32_t rule)
    {
        const char *kind = nullptr;
        int32_t size = 0;
        call(softmhv_colouring_get_rule, colouring.get(), rule, &kind, nullptr, nullptr, nullptr,
             nullptr, &size);
        std::vector<int32_t> members(size);
        call(softmhv_colouring_get_rule_members, colouring.get(), rule, members.data(), size);
        return kind + (size < count ? ":" + names_of(members) : "");
    }

    void relax(int32_t rule, double cost)
    {
        call(softmhv_colouring_set_rule_cost, colouring.get(), rule, cost);
    }

    /* Says what moving someone to the other room would do, and then pins them there. */
    void move_and_pin(const char *name)
    {
        softmhv_evaluator *made = nullptr;
        call(softmhv_evaluator_new, graph.get(), colouring.get(), &made);
        const Owned<softmhv_evaluator> evaluator(made, softmhv_evaluator_free);
        std::vector<int32_t> room(count);
        std::vector<int32_t> rules(softmhv_colouring_rules(colouring.get()));
        std::vector<int64_t> changes(rules.size());
        int32_t happy = 0;
        int32_t changed = 0;
        call(softmhv_colouring_get_colours, colouring.get(), room.data(), count);
        const int32_t other = 1 - room[find(name)];
        call(softmhv_evaluator_weigh, made, find(name), other, -1, &happy, nullptr, nullptr,
             nullptr);
        call(softmhv_evaluator_weigh_rules, made, find(name), other, -1, rules.data(),
             changes.data(), static_cast<int64_t>(rules.size()), &changed);
        std::cout << "moving " << name << " changes the happy count by " << happy << '\n';
        for (int32_t i = 0; i < changed; i++)
            std::cout << (changes[i] > 0 ? "  it breaks " : "  it helps ") << describe(rules[i])
                      << '\n';
        softmhv_colouring *copy = nullptr;
        call(softmhv_colouring_copy, colouring.get(), &copy);
        earlier.reset(copy);
        call(softmhv_colouring_fix, colouring.get(), find(name), other);
    }

    void show_moved()
    {
        std::vector<int32_t> moved(count);
        int32_t size = 0;
        call(softmhv_colouring_get_moved, colouring.get(), earlier.get(), moved.data(), count,
             &size);
        moved.resize(size);
        std::cout << "moved:" << names_of(moved) << '\n';
    }

    void show_handout()
    {
        int64_t size = 0;
        call(softmhv_context_set_file, "handout", "", 0);
        call(softmhv_write_handout, "handout", graph.get(), colouring.get());
        const void *text = softmhv_context_file(context.get(), "handout", &size);
        std::cout.write(static_cast<const char *>(text), size);
    }

  private:
    Owned<softmhv_context> context{softmhv_context_new(), softmhv_context_free};
    Owned<softmhv_graph> graph{nullptr, softmhv_graph_free};
    Owned<softmhv_colouring> colouring{nullptr, softmhv_colouring_free};
    Owned<softmhv_colouring> earlier{nullptr, softmhv_colouring_free};
    int32_t count = 0;

    void check(softmhv_status status) const
    {
        if (status != SOFTMHV_OK)
            throw std::runtime_error(softmhv_context_error(context.get()));
    }

    template <typename Function, typename... Arguments>
    void call(Function function, Arguments... arguments)
    {
        check(function(context.get(), arguments...));
    }

    void set(const char *name, const char *value)
    {
        call(softmhv_context_set_parameter, name, value);
    }

    int32_t find(const char *name) const
    {
        return softmhv_graph_find_vertex(graph.get(), name);
    }

    std::string names_of(const std::vector<int32_t> &people)
    {
        std::string names;
        std::vector<char> name(SOFTMHV_NAME_SIZE);
        for (const int32_t person : people) {
            call(softmhv_graph_get_vertex_name, graph.get(), person, name.data(),
                 SOFTMHV_NAME_SIZE);
            names += std::string(" ") + name.data();
        }
        return names;
    }

    void show_unknown_names() const
    {
        const char *text = nullptr;
        const char *match = nullptr;
        int64_t line = 0;
        for (int32_t i = 0; const char *kind = softmhv_context_note(context.get(), i, nullptr,
                                                                    &line, nullptr, &text, &match);
             i++)
            if (std::strcmp(kind, "unknown") == 0)
                std::cout << "line " << line << ": " << text << " is left out; nearest is " << match
                          << '\n';
    }

    static int32_t show_progress(const softmhv_progress *progress, void * /* user_data */)
    {
        int64_t excess = 0;
        double score = 0;
        double wishes = 0;
        if (softmhv_progress_get_best(progress, nullptr, 0, &excess, &score, &wishes) &&
            excess == 0)
            std::cout << "so far: score " << score << ", with " << wishes << " wishes\n";
        return 0;
    }
};

} // namespace

int main()
try {
    Placement placement;
    placement.add("sizes", "even");
    placement.add("spread", "sex");
    placement.add("together", nullptr, {"Ash", "Bay"});
    placement.add("apart", nullptr, {"Ash", "Bay"});
    const std::vector<int32_t> conflict = placement.solve();
    for (const int32_t rule : conflict)
        std::cout << "in conflict: " << placement.describe(rule) << '\n';
    placement.relax(conflict.at(conflict.size() - 1), 0.5);
    placement.solve();
    placement.move_and_pin("Yew");
    placement.add("cost", "moves=0.4");
    placement.solve();
    placement.show_moved();
    placement.show_handout();
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
