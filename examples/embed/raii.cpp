// C++11: handles that free themselves, exceptions for statuses, and a lambda as the callback.
#include <exception>
#include <functional>
#include <iostream>
#include <memory>
#include <softmhv.h>
#include <stdexcept>

template <typename Handle> using Owned = std::unique_ptr<Handle, void (*)(Handle *)>;

class Solver
{
  public:
    // Returns true to stop.
    using Observer = std::function<bool(const softmhv_progress *)>;

    Solver(const char *graph_path, const char *labels_path)
    {
        softmhv_graph *new_graph = nullptr;
        softmhv_colouring *new_colouring = nullptr;
        check(softmhv_read(context.get(), graph_path, labels_path, &new_graph, &new_colouring));
        graph.reset(new_graph);
        colouring.reset(new_colouring);
    }

    int32_t run(const char *pipeline, const Observer &observer)
    {
        Call call{observer, nullptr};
        check(softmhv_context_set_progress_callback(context.get(), relay, &call, 0.1));
        const auto status = softmhv_run(context.get(), pipeline, graph.get(), colouring.get());
        if (call.thrown)
            std::rethrow_exception(call.thrown);
        check(status);
        return softmhv_context_happy(context.get());
    }

  private:
    struct Call {
        const Observer &observer;
        std::exception_ptr thrown;
    };

    // An exception must not cross the library, so it stops the run and is thrown afterwards.
    static int32_t relay(const softmhv_progress *progress, void *data) noexcept
    {
        auto &call = *static_cast<Call *>(data);
        try {
            return call.observer(progress);
        } catch (...) {
            call.thrown = std::current_exception();
            return 1;
        }
    }

    void check(softmhv_status status) const
    {
        if (status != SOFTMHV_OK)
            throw std::runtime_error(softmhv_context_error(context.get()));
    }

    Owned<softmhv_context> context{softmhv_context_new(), softmhv_context_free};
    Owned<softmhv_graph> graph{nullptr, softmhv_graph_free};
    Owned<softmhv_colouring> colouring{nullptr, softmhv_colouring_free};
};

int main(int count, char **arguments)
{
    try {
        if (count < 2)
            throw std::runtime_error("usage: raii GRAPH [LABELS]");
        int reports = 0;
        Solver solver(arguments[1], arguments[2]);
        const int32_t happy = solver.run("auto", [&](const softmhv_progress *progress) {
            reports++;
            return softmhv_progress_seconds(progress) > 5;
        });
        std::cout << happy << " happy; progress reports: " << reports << '\n';
        return 0;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
