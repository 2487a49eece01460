/* SPDX-License-Identifier: MIT */
/**
 * @mainpage
 * Soft happy colouring.
 *
 * Given a graph, a few *fixed* (precoloured) vertices and a proportion rho, colour the *free*
 * vertices so that as many vertices as possible are *happy*: a coloured vertex is happy when at
 * least ceil(rho * degree) of its neighbours share its colour. softmhv_auto() finds the most happy
 * vertices, within any class sizes and other \ref rules "rules"; softmhv_communities() finds the
 * groups that the fixed vertices stand for.
 *
 * The smallest whole program is examples/embed/minimal.c:
 *
 * @include minimal.c
 *
 * The manual starts with [choosing an algorithm](../doc/algorithms.md),
 * [embedding](../doc/embedding.md) and [file formats](../doc/formats.md).
 *
 * These rules hold for every function:
 *
 * - **Errors.** Whatever can fail takes a context first, returns a ::softmhv_status and leaves a
 *   message for softmhv_context_error(). A failed call leaves its other arguments as they were.
 *   A pointer may be NULL only where that is said, or for an array of length 0. Functions that
 *   return no status give 0 or NULL for a NULL handle, unless they say otherwise.
 * - **Ownership.** Arrays and strings that you pass are only used during the call. A handle that
 *   you receive is yours, to free with its own `_free` function, before or after its context.
 * - **Threads.** Each function lists what it *modifies*: no other thread may use that during the
 *   call. Everything else may be shared. The only state that threads share is CaDiCaL's table
 *   of options, and a lock that guards it.
 * - **Callbacks** must return: neither an exception nor a longjmp() may leave one.
 * - **Costs** are for n vertices, m edges and k colours. Vertices and colours count from 0.
 */
/** @file
 * The whole public interface. */
#ifndef SOFTMHV_H
#define SOFTMHV_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Marks what the library exports. */
#if defined(__GNUC__) && !defined(_WIN32)
#define SOFTMHV_API __attribute__((visibility("default")))
#else
#define SOFTMHV_API
#endif

/** @defgroup basics Versions, limits and statuses
 * @{ */

#define SOFTMHV_VERSION_MAJOR 1 /**< Of this header; also the soname. */
#define SOFTMHV_VERSION_MINOR 4 /**< Rises when something is added. */
#define SOFTMHV_VERSION_PATCH 0 /**< Rises with corrections. */

#define SOFTMHV_UNCOLOURED (-1)         /**< The colour of a vertex that has none. */
#define SOFTMHV_EACH_COLOUR (-1)        /**< In place of a colour, for a quota on every one. */
#define SOFTMHV_MAX_VERTICES 2000000000 /**< The most vertices in a graph. */
#define SOFTMHV_MAX_COLOURS 4194304     /**< The most colours in a colouring. */
#define SOFTMHV_NAME_SIZE 4096          /**< Holds any vertex or colour name, with its NUL. */

/** The outcome of a call. Later releases may add failures, so test against ::SOFTMHV_OK. */
typedef enum softmhv_status {
    SOFTMHV_OK = 0,             /**< Success. */
    SOFTMHV_ERROR_ARGUMENT = 1, /**< An argument is NULL, out of range or does not fit another. */
    SOFTMHV_ERROR_MEMORY = 2,   /**< The system has no more memory. */
    SOFTMHV_ERROR_LIMIT = 3,    /**< Past a stated limit, or the context's memory limit. */
    SOFTMHV_ERROR_IO = 4,       /**< A file could not be opened, read or written. */
    SOFTMHV_ERROR_FORMAT = 5,   /**< A file's content is wrong or ambiguous. */
    SOFTMHV_ERROR_UNSUPPORTED = 6, /**< This build or this CPU cannot do it. */
    SOFTMHV_ERROR_CANCELLED = 7,   /**< Reading or writing was stopped; see \ref files. */
    SOFTMHV_ERROR_INFEASIBLE = 8   /**< It is proven that no colouring keeps the rules. */
} softmhv_status;

/** Why a run ended. After a run that succeeded the colouring is complete, whatever the reason. */
typedef enum softmhv_stop_reason {
    SOFTMHV_STOP_FINISHED = 0,   /**< The algorithm came to its end. */
    SOFTMHV_STOP_OPTIMAL = 1,    /**< The upper bound was met: nothing better exists. */
    SOFTMHV_STOP_TIME_LIMIT = 2, /**< Time ran out. */
    SOFTMHV_STOP_CANCELLED = 3   /**< An interrupt or the progress callback stopped it. */
} softmhv_stop_reason;

/** Settings, the last error and the last run's figures. One thread uses it at a time. */
typedef struct softmhv_context softmhv_context;
/** A simple graph, undirected unless the parameter "directed" was "yes" when it was made. Only
 * softmhv_graph_set_names() changes it, so threads may share it after that. */
typedef struct softmhv_graph softmhv_graph;
/** A colour for each vertex, which vertices are fixed, and any rules. */
typedef struct softmhv_colouring softmhv_colouring;
/** A table of people: its cells, and what each row and column is taken for. */
typedef struct softmhv_sheet softmhv_sheet;
/** A whole job in its user's terms: the files, rules, costs and start, in any order. */
typedef struct softmhv_request softmhv_request;
/** A colouring with its neighbour counts, for trying moves one at a time. */
typedef struct softmhv_evaluator softmhv_evaluator;
/** The state of a run, valid only during a progress callback; see also
 * softmhv_context_last_progress(). */
typedef struct softmhv_progress softmhv_progress;

/** The version of the library in use, such as "1.4.0". The string is static.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_version(void);

/** 1 if this build has the optional @p feature, and otherwise 0: "threads", "zlib" for gzip files,
 * "expat" for GraphML and GEXF, "folding" for the case and accents of names beyond ASCII, or
 * "cadical" for softmhv_exact() and proofs of conflict.
 * @cost O(1). @modifies Nothing. @since 1.3 */
SOFTMHV_API int32_t softmhv_has_feature(const char *feature);

/** A few words for a status, such as "out of memory". The string is static.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_status_name(softmhv_status status);

/** "finished", "optimal", "time_limit" or "cancelled". The string is static.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_stop_reason_name(softmhv_stop_reason reason);

/** @}
 * @defgroup context Contexts
 * @{ */

/** Receives progress on the thread that started the run, and returns non-zero to stop it. It must
 * not use the run's colouring, nor its context except to interrupt it. */
typedef int32_t (*softmhv_progress_callback)(const softmhv_progress *progress, void *user_data);

/** Receives a one-line UTF-8 warning on the calling thread. The text lasts until it returns. It
 * must not use the context. */
typedef void (*softmhv_warning_callback)(const char *message, void *user_data);

/** Makes a context with rho 1/2, seed 0, one thread and no limits.
 * @return Yours to pass to softmhv_context_free(), or NULL if memory ran out.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API softmhv_context *softmhv_context_new(void);

/** Frees a context, or does nothing with NULL.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API void softmhv_context_free(softmhv_context *context);

/** One line of UTF-8 that names the cause of the last failure, or "" if there has been none. The
 * context owns it, and overwrites it at the next failure.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_context_error(const softmhv_context *context);

/** Sets rho, in [0, 1], to the simplest fraction within 1e-12 of @p rho: 0.07 is 7/100.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_context_set_rho(softmhv_context *context, double rho);

/** Sets rho exactly, with 0 <= @p numerator <= @p denominator and 0 < @p denominator <= 10^18.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_context_set_rho_fraction(softmhv_context *context,
                                                            int64_t numerator, int64_t denominator);

/** The nearest double to rho.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API double softmhv_context_rho(const softmhv_context *context);

/** Sets the seed that every run and softmhv_generate() start from. The same input, seed and
 * settings give the same result from one build, unless a time limit or cancellation cuts in.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_context_set_seed(softmhv_context *context, uint64_t seed);

/** Limits each run, a whole pipeline being one, to @p seconds of wall time; 0 means no limit.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_context_set_time_limit(softmhv_context *context, double seconds);

/** Lets calls use up to @p threads threads (at most 1024), the caller's included; 0 means one for
 * each core, within any container's quota. None outlives its call, and the caller does the work of
 * any that fail to start.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_context_set_threads(softmhv_context *context, int32_t threads);

/** The most threads that calls may use. After 0 was set, this is the count of cores.
 * @cost O(1). @modifies Nothing. @since 1.1 */
SOFTMHV_API int32_t softmhv_context_threads(const softmhv_context *context);

/** Limits the memory that one call may hold, the graph that it works on included; 0 means no
 * limit. A call that needs more fails with ::SOFTMHV_ERROR_LIMIT.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_context_set_memory_limit(softmhv_context *context,
                                                            int64_t bytes);

/** Sets a named parameter from text, such as "memetic.population" to "40", "kernel" to "arrays",
 * "order" to "random" or "format" to "edges". softmhv_parameter_name() lists them all.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_context_set_parameter(softmhv_context *context, const char *name,
                                                         const char *value);

/** Has @p callback called as a run starts and about every @p interval seconds after that. NULL
 * removes it. The context keeps @p user_data, which may be NULL, but does not own it.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_context_set_progress_callback(softmhv_context *context,
                                                                 softmhv_progress_callback callback,
                                                                 void *user_data, double interval);

/** Has @p callback called, on the run's own thread, whenever a run's best count rises or its upper
 * bound falls. What another thread finds is told within a few milliseconds. An algorithm that keeps
 * no count tells of its result. With the parameter "progress-colours" at "yes" it is instead called
 * for each better bound, and each better colouring, be that only in its score or tie-break. NULL
 * removes it. The context keeps @p user_data, which may be NULL, but does not own it.
 * @cost O(1). @modifies @p context. @since 1.1 */
SOFTMHV_API softmhv_status softmhv_context_set_improvement_callback(
    softmhv_context *context, softmhv_progress_callback callback, void *user_data);

/** Sends warnings to @p callback; with NULL, the default, they are dropped. The context keeps
 * @p user_data, which may be NULL, but does not own it.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_context_set_warning_callback(softmhv_context *context,
                                                                softmhv_warning_callback callback,
                                                                void *user_data);

/** Stops the current run, or the next if none is under way. The run notices within 50 ms or one
 * pass over the graph, or in clause learning within about 0.25 s, and longer once that holds
 * gigabytes. It then completes and counts its colouring, in a few more passes.
 * @cost O(1). @modifies Only an atomic flag: call it from any thread or a signal handler. */
SOFTMHV_API void softmhv_context_interrupt(softmhv_context *context);

/** Takes back an interrupt that came after the run that it was meant for, and would stop the next.
 * @cost O(1). @modifies @p context. @since 1.3 */
SOFTMHV_API void softmhv_context_clear_interrupt(softmhv_context *context);

/** Rule number @p index of those that the last run failed on, or -1 past the last. After
 * ::SOFTMHV_ERROR_INFEASIBLE they conflict. After ::SOFTMHV_ERROR_LIMIT they were still broken at
 * the end, and there are none if the cause was another limit, such as that on memory.
 * @cost O(1). @modifies Nothing. @since 1.3 */
SOFTMHV_API int32_t softmhv_context_failed_rule(const softmhv_context *context, int32_t index);

/** Why the last run ended that succeeded, or that ended before it had kept the rules.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API softmhv_stop_reason softmhv_context_stop_reason(const softmhv_context *context);

/** The happy vertices after the last successful run.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API int32_t softmhv_context_happy(const softmhv_context *context);

/** The upper bound that the last successful run proved, or -1 if it sought none or for NULL.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API int32_t softmhv_context_upper_bound(const softmhv_context *context);

/** The argument that gave that bound: "chains", "pairs", "eigenvalue", "relaxation" or "cores", as
 * doc/bounds.md has them, or NULL if there is no bound. The string is static.
 * @cost O(1). @modifies Nothing. @since 1.1 */
SOFTMHV_API const char *softmhv_context_bound_argument(const softmhv_context *context);

/** The wall time of the last successful run.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API double softmhv_context_seconds(const softmhv_context *context);

/** The name of parameter number @p index, or NULL past the last. The string is static.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_parameter_name(int32_t index);

/** A line on parameter number @p index and its values, or NULL past the last. The string is static.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_parameter_description(int32_t index);

/** The default of parameter number @p index, or NULL past the last. The string is static.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_parameter_default(int32_t index);

/** The name of the algorithm that is running. The string is static.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_progress_algorithm(const softmhv_progress *progress);

/** The wall time since the run began.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API double softmhv_progress_seconds(const softmhv_progress *progress);

/** The steps, mostly visits to a vertex, that the calling thread has taken. It never falls.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API int64_t softmhv_progress_iteration(const softmhv_progress *progress);

/** The best count of happy vertices that the running algorithm has reached, or 0 before it has
 * counted.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API int32_t softmhv_progress_happy(const softmhv_progress *progress);

/** The least upper bound that the run has proved, or -1 before it has one or for NULL.
 * @cost O(1). @modifies Nothing. @since 1.1 */
SOFTMHV_API int32_t softmhv_progress_upper_bound(const softmhv_progress *progress);

/** What made the improvement that is being reported, or else the best count so far: a name from
 * softmhv_progress_tactic(), or that of the algorithm. The string is static.
 * @cost O(1). @modifies Nothing. @since 1.2 */
SOFTMHV_API const char *softmhv_progress_source(const softmhv_progress *progress);

/** The name of tactic or bound number @p index of softmhv_auto(), or NULL past the last. The string
 * is static. @p work is roughly the neighbours that it has visited. @p gain is the happy vertices
 * that it has added, and for a bound also those that it has ruled out. Either output may be NULL.
 * The parameter "auto.without" takes these names, but for "start".
 * @cost O(1). @modifies Nothing. @since 1.2 */
SOFTMHV_API const char *softmhv_progress_tactic(const softmhv_progress *progress, int32_t index,
                                                int64_t *work, int64_t *gain);

/** Copies out the best colouring that softmhv_auto() has so far, with its figures as
 * softmhv_score() gives them. Any output may be NULL; for @p colours @p length must be n. It needs
 * the parameter "progress-colours" at "yes".
 * @return 1, or 0 with nothing written if there is no such colouring or the length is wrong.
 * @cost O(n). @modifies Nothing. @since 1.3 */
SOFTMHV_API int32_t softmhv_progress_get_best(const softmhv_progress *progress, int32_t *colours,
                                              int64_t length, int64_t *excess, double *score,
                                              double *tie_break);

/** The state at the end of the last successful run. The context owns it, and overwrites it at the
 * end of the next.
 * @cost O(1). @modifies Nothing. @since 1.2 */
SOFTMHV_API const softmhv_progress *softmhv_context_last_progress(const softmhv_context *context);

/** @}
 * @defgroup graph Graphs
 * @{ */

/** Makes a graph whose edge i joins `ends[2 * i]` and `ends[2 * i + 1]`, for i below @p edges.
 * Directions and repeats are merged and loops dropped, with a warning. With the parameter
 * "directed" at "yes", here and in every call that makes a graph from edges, the first end counts
 * the second as its neighbour, but not the other way round. Free the result with
 * softmhv_graph_free().
 * @cost O(n + m), and a sort of each vertex's neighbours. @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_graph_from_edges(softmhv_context *context, int32_t vertices,
                                                    const int32_t *ends, int64_t edges,
                                                    softmhv_graph **graph);

/** As softmhv_graph_from_edges(), where edge i joins `sources[i]` and `targets[i]`. @p weights is
 * NULL, or has a finite number of 0 or more for each edge. Repeated edges add up, and a weight of 0
 * is no edge. Weights serve softmhv_communities(), a tie-break and a cost on edges.
 * @cost As softmhv_graph_from_edges(), and with weights a binary search for each edge.
 * @modifies @p context. @since 1.1 */
SOFTMHV_API softmhv_status softmhv_graph_from_columns(softmhv_context *context, int32_t vertices,
                                                      const int32_t *sources,
                                                      const int32_t *targets, const double *weights,
                                                      int64_t edges, softmhv_graph **graph);

/** Makes a graph in which vertex v is joined to `neighbours[offsets[v]]` up to, but not including,
 * `neighbours[offsets[v + 1]]`. @p offsets has @p vertices + 1 entries and starts at 0. An edge
 * may be listed at one end or both. Free the result with softmhv_graph_free().
 * @cost As softmhv_graph_from_edges(). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_graph_from_adjacency(softmhv_context *context, int32_t vertices,
                                                        const int64_t *offsets,
                                                        const int32_t *neighbours,
                                                        softmhv_graph **graph);

/** Makes the same graph on the caller's arrays, which it checks and does not copy. Each list must
 * ascend, without its own vertex, and each edge must be listed at both ends. The arrays must stay
 * unchanged until softmhv_graph_free(), which leaves them alone. The graph cannot be directed.
 * @cost O(n + m), and 4 bytes a vertex while it checks. @modifies @p context. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_graph_borrow_adjacency(softmhv_context *context,
                                                          int32_t vertices, const int64_t *offsets,
                                                          const int32_t *neighbours,
                                                          softmhv_graph **graph);

/** Frees a graph, or does nothing with NULL.
 * @cost O(1). @modifies @p graph. */
SOFTMHV_API void softmhv_graph_free(softmhv_graph *graph);

/** The number of vertices.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API int32_t softmhv_graph_vertices(const softmhv_graph *graph);

/** The number of edges.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API int64_t softmhv_graph_edges(const softmhv_graph *graph);

/** 1 if the graph is directed, and otherwise 0. A vertex's neighbours are then those that it
 * counts.
 * @cost O(1). @modifies Nothing. @since 1.2 */
SOFTMHV_API int32_t softmhv_graph_is_directed(const softmhv_graph *graph);

/** Gives a vertex's @p degree neighbours in ascending order. The graph owns the array, which lasts
 * as long as it does.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_graph_get_neighbours(softmhv_context *context,
                                                        const softmhv_graph *graph, int32_t vertex,
                                                        const int32_t **neighbours,
                                                        int32_t *degree);

/** Copies out the weights of a vertex's edges, in the order of its neighbours, to about seven
 * digits. They are 1 in a graph that has none. @p length must be its degree.
 * @cost O(@p length). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_graph_get_weights(softmhv_context *context,
                                                     const softmhv_graph *graph, int32_t vertex,
                                                     double *weights, int64_t length);

/** Copies a vertex's name, in UTF-8, into a buffer of @p size bytes. The name is the id that the
 * file used; graphs from arrays name their vertices from "0", and generated ones from "1".
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_graph_get_vertex_name(softmhv_context *context,
                                                         const softmhv_graph *graph, int32_t vertex,
                                                         char *name, int64_t size);

/** Copies out all the vertices' names, each followed by a NUL, if they fit in @p size bytes. Either
 * way @p needed gets the bytes that they take.
 * @cost Linear in the names. @modifies @p context. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_graph_get_names(softmhv_context *context,
                                                   const softmhv_graph *graph, char *names,
                                                   int64_t size, int64_t *needed);

/** Names the vertices, for messages and files. Names are UTF-8, not empty, and all different. This
 * is the one change to a graph, so make it before threads share that. @p length must be n.
 * @cost A sort of the names. @modifies @p context and @p graph. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_graph_set_names(softmhv_context *context, softmhv_graph *graph,
                                                   const char *const *names, int64_t length);

/** The vertex with this name, or -1 if there is none or for NULL.
 * @cost O(log n). @modifies Nothing. */
SOFTMHV_API int32_t softmhv_graph_find_vertex(const softmhv_graph *graph, const char *name);

/** Gives the block model that a graph was drawn from, as softmhv_generate() or a DIMACS
 * `c parameters=` line recorded it. For any other graph all three are -1.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_graph_get_model(softmhv_context *context,
                                                   const softmhv_graph *graph, double *p, double *q,
                                                   int32_t *pcc);

/** @}
 * @defgroup colouring Colourings
 * @{ */

/** Makes a colouring with at least one colour. Vertex v is fixed to `precolours[v]`, or is free
 * and uncoloured where that is ::SOFTMHV_UNCOLOURED or the array is NULL. Free the result with
 * softmhv_colouring_free().
 * @cost O(n). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_colouring_new(softmhv_context *context, int32_t vertices,
                                                 int32_t colours, const int32_t *precolours,
                                                 softmhv_colouring **colouring);

/** Makes an independent copy. Free it with softmhv_colouring_free().
 * @cost O(n + k). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_colouring_copy(softmhv_context *context,
                                                  const softmhv_colouring *colouring,
                                                  softmhv_colouring **copy);

/** Frees a colouring, or does nothing with NULL.
 * @cost O(1). @modifies @p colouring. */
SOFTMHV_API void softmhv_colouring_free(softmhv_colouring *colouring);

/** The number of vertices.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API int32_t softmhv_colouring_vertices(const softmhv_colouring *colouring);

/** The number of colours, used or not.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API int32_t softmhv_colouring_colours(const softmhv_colouring *colouring);

/** Copies out each vertex's colour, or ::SOFTMHV_UNCOLOURED. @p length must be n.
 * @cost O(n). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_colouring_get_colours(softmhv_context *context,
                                                         const softmhv_colouring *colouring,
                                                         int32_t *colours, int64_t length);

/** Sets each vertex's colour, or ::SOFTMHV_UNCOLOURED, as a start to improve. Fixed vertices must
 * be given the colour that they have. @p length must be n.
 * @cost O(n). @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_colouring_set_colours(softmhv_context *context,
                                                         softmhv_colouring *colouring,
                                                         const int32_t *colours, int64_t length);

/** Fixes a vertex to a colour. With ::SOFTMHV_UNCOLOURED it frees it, in the colour that it has.
 * @cost O(1). @modifies @p context and @p colouring. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_fix(softmhv_context *context,
                                                 softmhv_colouring *colouring, int32_t vertex,
                                                 int32_t colour);

/** Lists up to @p length vertices that have a colour in an @p earlier colouring and another now,
 * and gives the @p count of all of them.
 * @cost O(n). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_get_moved(softmhv_context *context,
                                                       const softmhv_colouring *colouring,
                                                       const softmhv_colouring *earlier,
                                                       int32_t *vertices, int64_t length,
                                                       int32_t *count);

/** Copies out 1 for each fixed vertex and 0 for each free one. @p length must be n.
 * @cost O(n). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_colouring_get_fixed(softmhv_context *context,
                                                       const softmhv_colouring *colouring,
                                                       uint8_t *fixed, int64_t length);

/** Copies out the estimated chance that softmhv_communities() gave each vertex the right colour: 1
 * if it is fixed, and 0 only if no fixed vertex can reach it. Fails unless that algorithm was the
 * last to set the colours. @p length must be n.
 * @cost O(n). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_colouring_get_confidence(softmhv_context *context,
                                                            const softmhv_colouring *colouring,
                                                            double *confidence, int64_t length);

/** Gives the mean confidence of the free vertices that a fixed one can reach, or 1 if there are
 * none, and the number that none can reach. The mean is NaN if it could not be checked: with one
 * class, under five labels to hold out, or after a stop. Either output may be NULL. It fails where
 * softmhv_colouring_get_confidence() does.
 * @cost O(n). @modifies @p context. @since 1.1 */
SOFTMHV_API softmhv_status softmhv_colouring_get_estimated_accuracy(
    softmhv_context *context, const softmhv_colouring *colouring, double *accuracy,
    int32_t *unreached);

/** Gives the @p share of the free vertices that the labels do not cover, whose confidence was
 * lowered for it; NaN after a stop. Lists up to @p length vertices that are worth labelling, one
 * from each of the ten largest regions without labels, and gives their @p count. @p share may be
 * NULL. It fails where softmhv_colouring_get_confidence() does.
 * @cost O(1). @modifies @p context. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_colouring_get_uncovered(softmhv_context *context,
                                                           const softmhv_colouring *colouring,
                                                           double *share, int32_t *vertices,
                                                           int64_t length, int32_t *count);

/** Copies out the chance that softmhv_communities() gave each fixed vertex's colour while that
 * label was held out. It ranks labels, and is not calibrated as the confidence is. The entry is -1
 * for a free vertex, and for a label that was not held out: a class's only one, or on a large graph
 * one of many. It fails where softmhv_colouring_get_confidence() does. @p length must be n.
 * @cost O(n). @modifies @p context. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_colouring_get_label_support(softmhv_context *context,
                                                               const softmhv_colouring *colouring,
                                                               double *support, int64_t length);

/** Lists up to @p length fixed vertices whose labels are more likely wrong than right, by rising
 * support, and gives their @p count. No label is ever changed.
 * @cost O(n + @p length) for each that is listed. @modifies @p context. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_colouring_get_suspect_labels(softmhv_context *context,
                                                                const softmhv_colouring *colouring,
                                                                int32_t *vertices, int64_t length,
                                                                int32_t *count);

/** Copies out the probability that vertex v has colour c, at `probabilities[v * k + c]`. They are
 * kept only by softmhv_communities() with the parameter "communities.probabilities" at "yes". An
 * unreached vertex has each colour's share of the fixed vertices. @p length must be n k.
 * @cost O(n k). @modifies @p context. @since 1.1 */
SOFTMHV_API softmhv_status softmhv_colouring_get_probabilities(softmhv_context *context,
                                                               const softmhv_colouring *colouring,
                                                               double *probabilities,
                                                               int64_t length);

/** Copies out the number of vertices of each colour. @p length must be k.
 * @cost O(n + k). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_colouring_get_class_sizes(softmhv_context *context,
                                                             const softmhv_colouring *colouring,
                                                             int32_t *sizes, int64_t length);

/** Copies a colour's name into a buffer of @p size bytes, as softmhv_graph_get_vertex_name() does.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_colouring_get_colour_name(softmhv_context *context,
                                                             const softmhv_colouring *colouring,
                                                             int32_t colour, char *name,
                                                             int64_t size);

/** Names the colours, as softmhv_graph_set_names() does the vertices. @p length must be k.
 * @cost A sort of the names. @modifies @p context and @p colouring. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_set_names(softmhv_context *context,
                                                       softmhv_colouring *colouring,
                                                       const char *const *names, int64_t length);

/** The colour with this name, or -1 if there is none or for NULL.
 * @cost O(log k). @modifies Nothing. */
SOFTMHV_API int32_t softmhv_colouring_find_colour(const softmhv_colouring *colouring,
                                                  const char *name);

/** @}
 * @defgroup rules Rules and needs
 * There are three kinds of rule, each with a *breach* that is 0 exactly if it is kept:
 *
 * - A *quota* gives the least and most of some vertices, or of their *loads*, that a colour may
 *   have. Its breach is how far short or over that is, summed over its colours.
 * - A *bundle* is vertices that share a colour. Its breach is those outside its commonest.
 * - An *unmixed* rule lets no colour have two values of a column. Its breach is, in each colour,
 *   the vertices that lack its commonest value.
 *
 * Rules are numbered from 0 as they are added, and keep their numbers. A rule must be kept unless
 * it is given a *cost*. Colourings are ranked by the least *excess*, which is the breach of the
 * rules that must be kept; then by the greatest *score*, which is the happy count less each cost
 * times its breach; then by the parameter "tie-break". softmhv_auto() takes all of this, and
 * softmhv_exact() all but costs and loads. Whatever cannot refuses with
 * ::SOFTMHV_ERROR_UNSUPPORTED. doc/rules.md has examples.
 * @{ */

/** Adds the rules that one of the command's flags would, given its name as @p kind:
 *
 * | kind | argument | vertices |
 * | --- | --- | --- |
 * | "sizes" | as for softmhv_colouring_add_sizes() | |
 * | "apart", "avoid", "together" | | two or more |
 * | "forbid" | a colour's name | that may not have it |
 * | "unmixed", "together-by" | a column's heading | |
 * | "spread" | "HEADING", "HEADING=SLACK", or NULL for the columns that a reader chose | |
 * | "not-alone" | "HEADING=VALUE" | |
 * | "balance" | "HEADING=DISTANCE", or "HEADING" | |
 * | "loads" | "graph", for the weights of vertices in the graph's file | |
 * | "cost" | "KIND=X", "HEADING=X", "FILE:LINE=X", "edges=X" or "moves=X" | none, or one rule's |
 *
 * A cost for a kind or a heading goes to the rules so far. "edges" is paid for each edge that is
 * cut, and "moves" for each vertex that leaves its present colour. That makes one rule, on all
 * the vertices.
 *
 * What a kind does not use is NULL. Loads come before sizes, and sizes before spreads.
 * @cost O(n + k) and a sort of the column, or a sort of the vertices; for a cost, O(1) a rule.
 * @modifies @p context and @p colouring. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_add_rules(softmhv_context *context, const char *kind,
                                             const char *argument, const int32_t *vertices,
                                             int64_t count, const softmhv_graph *graph,
                                             softmhv_colouring *colouring);

/** Gives each vertex a text under a @p heading, for rules and handouts; NULL or "" is no value. It
 * replaces any column with that heading. @p length must be n.
 * @cost Linear in the texts. @modifies @p context and @p colouring. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_set_column(softmhv_context *context,
                                                        softmhv_colouring *colouring,
                                                        const char *heading,
                                                        const char *const *cells, int64_t length);

/** A vertex's text in column number @p column, or with a @p vertex of -1 its heading; NULL if there
 * is no such column or vertex. It lasts until the column is replaced.
 * @cost O(1). @modifies Nothing. @since 1.3 */
SOFTMHV_API const char *softmhv_colouring_cell(const softmhv_colouring *colouring, int32_t column,
                                               int32_t vertex);

/** Gives each colour's mean of a column of numbers, or NaN if it has none. @p length must be k.
 * @cost O(n + k). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_get_means(softmhv_context *context,
                                                       const softmhv_colouring *colouring,
                                                       int32_t column, double *means,
                                                       int64_t length);

/** Makes class sizes count `loads[v]` for vertex v in place of 1. Loads are 0 or more, add up to
 * less than 2^31, and are set before any sizes. @p length must be n.
 * @cost O(n). @modifies @p context and @p colouring. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_set_loads(softmhv_context *context,
                                                       softmhv_colouring *colouring,
                                                       const int32_t *loads, int64_t length);

/** Adds a quota on @p count vertices, or with NULL and a count of n on all. @p colour may be
 * ::SOFTMHV_EACH_COLOUR. Messages call the rule by its @p name, which may be NULL.
 * @cost A sort of the vertices. @modifies @p context and @p colouring. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_colouring_add_quota(softmhv_context *context,
                                                       softmhv_colouring *colouring,
                                                       const char *name, const int32_t *vertices,
                                                       int64_t count, int32_t colour, int32_t least,
                                                       int32_t most);

/** Adds a quota on the size of each class. @p sizes is "even" (n / k, rounded down and up), "5%"
 * (that far either side of n / k, rounded outwards), "20..25", "..25", "20.." or "25".
 * If the parameter "open-colours" left k open, this sets it so that classes are mid-range.
 * @cost O(1). @modifies @p context and @p colouring. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_colouring_add_sizes(softmhv_context *context,
                                                       softmhv_colouring *colouring,
                                                       const char *sizes);

/** As softmhv_colouring_add_quota(), where `vertices[i]` counts `loads[i]`, or 1 if that is NULL.
 * The vertices ascend. If @p or_none is not 0 a colour may also have a total of 0, and then no load
 * may be negative.
 * @cost O(@p count). @modifies @p context and @p colouring. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_add_load_quota(
    softmhv_context *context, softmhv_colouring *colouring, const char *name,
    const int32_t *vertices, const int32_t *loads, int64_t count, int32_t colour, int32_t least,
    int32_t most, int32_t or_none);

/** Adds a bundle, with arguments as for softmhv_colouring_add_quota().
 * @cost A sort of the vertices. @modifies @p context and @p colouring. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_colouring_add_bundle(softmhv_context *context,
                                                        softmhv_colouring *colouring,
                                                        const char *name, const int32_t *vertices,
                                                        int64_t count);

/** Makes vertex v happy with `needs[v]` neighbours of its colour, or with all if it has fewer. An
 * entry of -1 leaves that to rho. Every algorithm and bound takes needs. @p length must be n.
 * @cost O(n). @modifies @p context and @p colouring. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_colouring_set_needs(softmhv_context *context,
                                                       softmhv_colouring *colouring,
                                                       const int32_t *needs, int64_t length);

/** The number of rules.
 * @cost O(1). @modifies Nothing. @since 1.2 */
SOFTMHV_API int32_t softmhv_colouring_rules(const softmhv_colouring *colouring);

/** A rule's name, or NULL if there is no such rule. It lasts until a rule is added.
 * @cost O(1). @modifies Nothing. @since 1.2 */
SOFTMHV_API const char *softmhv_colouring_rule_name(const softmhv_colouring *colouring,
                                                    int32_t rule);

/** Gives what a rule says. Any output may be NULL. @p kind is static: one of softmhv_add_rules(),
 * "moves", "quota" or "bundle". @p column is the one that it was made from, or -1. @p limits
 * receives two numbers, its least and most, which for "balance" are means and are infinite where
 * there is none. @p cost is INFINITY if it must be kept. @p count is that of its vertices.
 * @cost O(1). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_get_rule(softmhv_context *context,
                                                      const softmhv_colouring *colouring,
                                                      int32_t rule, const char **kind,
                                                      int32_t *column, int32_t *colour,
                                                      double *limits, double *cost, int32_t *count);

/** Copies out a rule's vertices, in ascending order. @p length must be their count.
 * @cost O(@p length). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_get_rule_members(softmhv_context *context,
                                                              const softmhv_colouring *colouring,
                                                              int32_t rule, int32_t *vertices,
                                                              int64_t length);

/** Lets a rule be broken at a @p cost, in happy vertices for each unit of its breach: up to a
 * million, with up to three decimals. 0 switches it off, and INFINITY means that it must be kept.
 * @cost O(1), or for loads their number. @modifies @p context and @p colouring. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_set_rule_cost(softmhv_context *context,
                                                           softmhv_colouring *colouring,
                                                           int32_t rule, double cost);

/** Lists up to @p length rules that are broken, whatever they cost, and gives the @p count of all.
 * @cost The rules' vertices, and O(k) for each large rule. @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_get_broken(softmhv_context *context,
                                                        const softmhv_colouring *colouring,
                                                        int32_t *rules, int64_t length,
                                                        int32_t *count);

/** Says where a rule is broken, and for whom. @p breaches gets its breach in each of the k
 * @p colours. Up to @p length vertices are listed, and @p count is that of all: a quota's in the
 * colours that break it, or if its one colour lacks some those elsewhere; and for another rule
 * those that make up its breach.
 * @cost O(k), and the rule's vertices. @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_colouring_get_breaches(softmhv_context *context,
                                                          const softmhv_colouring *colouring,
                                                          int32_t rule, int64_t *breaches,
                                                          int64_t colours, int32_t *vertices,
                                                          int64_t length, int32_t *count);

/** Counts a rule's vertices of each colour, and gives its breach as @p excess, whether or not it
 * has a cost. @p length must be k.
 * @cost O(k), and the rule's vertices. @modifies @p context. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_colouring_check_rule(softmhv_context *context,
                                                        const softmhv_colouring *colouring,
                                                        int32_t rule, int64_t *excess,
                                                        int32_t *counts, int64_t length);

/** @}
 * @defgroup evaluation Evaluation
 * @{ */

/** Counts the happy vertices at the context's rho. @p alpha is their share of all vertices, and 1
 * for an empty graph. Either output may be NULL.
 * @cost O(n + m). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_count_happy(softmhv_context *context, const softmhv_graph *graph,
                                               const softmhv_colouring *colouring, int32_t *happy,
                                               double *alpha);

/** Writes 1 for each happy vertex and 0 for each other. @p length must be n.
 * @cost O(n + m). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_mark_happy(softmhv_context *context, const softmhv_graph *graph,
                                              const softmhv_colouring *colouring, uint8_t *happy,
                                              int64_t length);

/** Gives the three figures by which colourings are \ref rules "ranked". @p tie_break is the
 * agreeing edges or their weight, and 0 without that parameter. Any output may be NULL.
 * @cost O(n + m), and that of softmhv_colouring_get_broken(). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_score(softmhv_context *context, const softmhv_graph *graph,
                                         const softmhv_colouring *colouring, int64_t *excess,
                                         double *score, double *tie_break);

/** Counts the edges whose two ends have one colour, which the parameter "tie-break" at "edges" has
 * softmhv_auto() raise, but never at the cost of a happy vertex.
 * @cost O(n + m). @modifies @p context. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_count_agreeing(softmhv_context *context,
                                                  const softmhv_graph *graph,
                                                  const softmhv_colouring *colouring,
                                                  int64_t *edges);

/** Gives the accuracy of community detection (ACD): the share of vertices whose colour is their
 * entry in @p truth. Entries of ::SOFTMHV_UNCOLOURED are left out; at least one must remain.
 * @p length must be n.
 * @cost O(n). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_accuracy(softmhv_context *context,
                                            const softmhv_colouring *colouring,
                                            const int32_t *truth, int64_t length, double *accuracy);

/** Gives a count of happy vertices that no colouring with these fixed vertices exceeds. It takes
 * from n the vertices that can never be happy, and one for each of a set of disjoint groups that
 * cannot all be happy. It is no run: time limits and interrupts do not apply.
 * @cost O(n + m + k). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_upper_bound(softmhv_context *context, const softmhv_graph *graph,
                                               const softmhv_colouring *colouring, int32_t *bound);

/** @}
 * @defgroup algorithms Algorithms
 *
 * Each works in place. On success every vertex has a colour and the fixed ones are unchanged, also
 * after a time limit or a cancellation; the context then holds the count and the stop reason.
 * *Constructions* start from the fixed vertices alone. *Improvements* start from the colouring as
 * it is, partial or complete, and never lower the count.
 *
 * A vertex's *plurality* colour is the commonest among its coloured neighbours. Ties go to the
 * lowest colour and vertices are visited in ascending order, unless the parameter "order" is
 * "random". A vertex that is left over gets its plurality colour, or 0 if its component has none.
 *
 * The eight algorithms from softmhv_random() to softmhv_els() follow Shekarriz, Thiruvady, Nazari
 * and Imrich, *Local Search Improvements for Soft Happy Colouring*, arXiv:2506.19284.
 * @{ */

/** Runs algorithms by name, from left to right: "auto", "lmc+ls". A stop skips those that remain.
 * @cost The sum of theirs. @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_run(softmhv_context *context, const char *pipeline,
                                       const softmhv_graph *graph, softmhv_colouring *colouring);

/** The name of algorithm number @p index, or NULL past the last. The string is static.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_algorithm_name(int32_t index);

/** A line on algorithm number @p index, or NULL past the last. The string is static.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API const char *softmhv_algorithm_description(int32_t index);

/** Improvement: the most happy vertices that the library can find, and never fewer than
 * softmhv_greedy() or softmhv_ls() would. It proves an upper bound, and stops on meeting it.
 * Under \ref rules "rules" those two are no floor. It then fails with ::SOFTMHV_ERROR_INFEASIBLE
 * if it proves that they cannot be kept, and with ::SOFTMHV_ERROR_LIMIT if it ends before it has
 * kept them; class sizes alone, without loads, are always kept. With the parameter "best-effort"
 * at "yes" it instead gives the colouring of least excess that it found, and a warning. Under costs
 * it seeks the greatest score, and the bound still speaks of the happy count.
 * @cost The time limit, or less once only a tie-break is left and has long stood still. Without one
 * it stops once neither the search nor a bound is paying: mostly within a second for a few thousand
 * vertices, or a few seconds for a proof. Under rules or directions it stops after a fixed amount
 * of work, which grows with the graph and the quotas.
 * @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_auto(softmhv_context *context, const softmhv_graph *graph,
                                        softmhv_colouring *colouring);

/** Improvement: as softmhv_auto(), but it goes on until the count meets the bound, or it is
 * stopped. It fails at once with ::SOFTMHV_ERROR_UNSUPPORTED in a build without CaDiCaL. It
 * fails with ::SOFTMHV_ERROR_LIMIT if the other bounds leave a gap and the clauses pass the memory
 * limit, or with no time limit are too many to encode.
 * @cost Exponential at worst, so set a time limit. @modifies @p context and @p colouring.
 * @since 1.1 */
SOFTMHV_API softmhv_status softmhv_exact(softmhv_context *context, const softmhv_graph *graph,
                                         softmhv_colouring *colouring);

/** Construction: gives each vertex the colour of the community that it most likely belongs to,
 * with a confidence for softmhv_colouring_get_confidence(). It uses weights, and not rho. A vertex
 * that no fixed one can reach gets their commonest colour. It warns of those, of labels that do not
 * fit the graph or have only one class, and of too few labels to check.
 * @cost O((n + m) k) time; O(n + m + k) memory, or up to 256 MB for O(n k).
 * @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_communities(softmhv_context *context, const softmhv_graph *graph,
                                               softmhv_colouring *colouring);

/** Construction: each free vertex gets a uniformly random colour.
 * @cost O(n), and O(m) to count. @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_random(softmhv_context *context, const softmhv_graph *graph,
                                          softmhv_colouring *colouring);

/** Construction: all free vertices get the one colour that makes most vertices happy (Zhang and
 * Li, 2015).
 * @cost O(n + k) and the fixed vertices' degrees. @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_greedy(softmhv_context *context, const softmhv_graph *graph,
                                          softmhv_colouring *colouring);

/** Construction, Neighbour Greedy Colouring: again and again, the colour that softmhv_greedy()
 * would now take, of those that can spread, goes to the uncoloured neighbours of its class.
 * @cost O(k + (n + m) log k). @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_ngc(softmhv_context *context, const softmhv_graph *graph,
                                       softmhv_colouring *colouring);

/** Construction: takes random vertices that can still be happy, coloured ones first, and colours
 * just enough of their neighbours (Zhang and Li, 2015).
 * @cost O(n + m + k). @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_growth(softmhv_context *context, const softmhv_graph *graph,
                                          softmhv_colouring *colouring);

/** Construction, Local Maximal Colouring: again and again, a random uncoloured vertex with a
 * coloured neighbour takes its plurality colour.
 * @cost O(n + m + k). @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_lmc(softmhv_context *context, const softmhv_graph *graph,
                                       softmhv_colouring *colouring);

/** Improvement, Local Search: each unhappy free vertex in turn takes its plurality colour. If the
 * count fell, the input is kept.
 * @cost O(n + m + k). @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_ls(softmhv_context *context, const softmhv_graph *graph,
                                      softmhv_colouring *colouring);

/** Improvement, Repeated Local Search: softmhv_ls() until the unhappy free vertices stay the same.
 * @cost That of softmhv_ls(), then only around what changed.
 * @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_rls(softmhv_context *context, const softmhv_graph *graph,
                                       softmhv_colouring *colouring);

/** Improvement, Enhanced Local Search: each unhappy free vertex in turn takes, of the colours that
 * would make it happy, the one that raises the count most.
 * @cost O(n + m + k). @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_els(softmhv_context *context, const softmhv_graph *graph,
                                       softmhv_colouring *colouring);

/** Construction: the memetic algorithm of arXiv:2508.20934, with selection, crossover, mutation and
 * softmhv_ls() on each child. Its parameters start with "memetic.".
 * @cost One softmhv_ls() a child; O(n) memory a member. @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_memetic(softmhv_context *context, const softmhv_graph *graph,
                                           softmhv_colouring *colouring);

/** Construction: the cross-entropy method of arXiv:2603.11050, with softmhv_ls() on each sample.
 * Its name is "ce-ls", and its parameters start with "ce-ls.".
 * @cost One softmhv_ls() a sample; O(n) memory for each of the elite of each generation.
 * @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_ce_ls(softmhv_context *context, const softmhv_graph *graph,
                                         softmhv_colouring *colouring);

/** @}
 * @defgroup evaluator The move evaluator
 * A building block for your own local search. Only softmhv_evaluator_new() allocates, and under
 * bundles softmhv_evaluator_get_excess_change().
 * @{ */

/** Starts from a copy of a colouring, partial or complete, at the context's present rho. The graph
 * must outlive the result, which you free with softmhv_evaluator_free(). It takes any problem.
 * @cost O(n + m). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_evaluator_new(softmhv_context *context,
                                                 const softmhv_graph *graph,
                                                 const softmhv_colouring *colouring,
                                                 softmhv_evaluator **evaluator);

/** Frees an evaluator, or does nothing with NULL.
 * @cost O(1). @modifies @p evaluator. */
SOFTMHV_API void softmhv_evaluator_free(softmhv_evaluator *evaluator);

/** The number of happy vertices now.
 * @cost O(1). @modifies Nothing. */
SOFTMHV_API int32_t softmhv_evaluator_happy(const softmhv_evaluator *evaluator);

/** Gives a vertex's colour, and its shortfall: how many more neighbours of that colour it needs.
 * The shortfall is 0 or less exactly when the vertex is happy. Either output may be NULL.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_evaluator_get_vertex(softmhv_context *context,
                                                        const softmhv_evaluator *evaluator,
                                                        int32_t vertex, int32_t *colour,
                                                        int32_t *shortfall);

/** Gives the change in the happy count if a free vertex took a colour, or ::SOFTMHV_UNCOLOURED.
 * @cost O(degree). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_evaluator_get_gain(softmhv_context *context,
                                                      const softmhv_evaluator *evaluator,
                                                      int32_t vertex, int32_t colour,
                                                      int32_t *gain);

/** Gives softmhv_evaluator_get_gain() for every colour at once. @p length must be k.
 * @cost O(degree + k). @modifies @p context. @since 1.1 */
SOFTMHV_API softmhv_status softmhv_evaluator_get_gains(softmhv_context *context,
                                                       const softmhv_evaluator *evaluator,
                                                       int32_t vertex, int32_t *gains,
                                                       int64_t length);

/** The excess: the breach of the rules that must be kept, so 0 exactly if all are. Such quotas on
 * all vertices count as one, the tightest.
 * @cost O(1). @modifies Nothing. @since 1.2 */
SOFTMHV_API int64_t softmhv_evaluator_excess(const softmhv_evaluator *evaluator);

/** Gives the change in that if a free vertex took a colour, or ::SOFTMHV_UNCOLOURED.
 * @cost O(1) for each of the vertex's quotas, or O(k) for one on fewer than k vertices.
 * @modifies @p context. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_evaluator_get_excess_change(softmhv_context *context,
                                                               const softmhv_evaluator *evaluator,
                                                               int32_t vertex, int32_t colour,
                                                               int32_t *change);

/** The score now.
 * @cost O(1). @modifies Nothing. @since 1.3 */
SOFTMHV_API double softmhv_evaluator_score(const softmhv_evaluator *evaluator);

/** Gives what a move would change: a free vertex takes a colour and, unless @p partner is -1, that
 * free vertex takes the colour that the first had. Any output may be NULL.
 * @cost Their degrees, and as softmhv_evaluator_get_excess_change().
 * @modifies @p context, and @p evaluator until it returns. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_evaluator_weigh(softmhv_context *context,
                                                   softmhv_evaluator *evaluator, int32_t vertex,
                                                   int32_t colour, int32_t partner, int32_t *happy,
                                                   int64_t *excess, double *score,
                                                   double *tie_break);

/** For the same move, lists up to @p length rules whose breach would change, each with its change,
 * and gives the @p count of all.
 * @cost O(log n) a rule, and a count of those that have either vertex.
 * @modifies @p context, and @p evaluator until it returns. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_evaluator_weigh_rules(
    softmhv_context *context, softmhv_evaluator *evaluator, int32_t vertex, int32_t colour,
    int32_t partner, int32_t *rules, int64_t *changes, int64_t length, int32_t *count);

/** Copies out how many neighbours of its own colour each vertex has: a person's wishes that are
 * granted. @p length must be n.
 * @cost O(n). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_evaluator_get_agreeing(softmhv_context *context,
                                                          const softmhv_evaluator *evaluator,
                                                          int32_t *counts, int64_t length);

/** Lists the unhappy vertices, fixed ones included, in no particular order. @p length must be their
 * number, n - softmhv_evaluator_happy().
 * @cost O(@p length). @modifies @p context. @since 1.1 */
SOFTMHV_API softmhv_status softmhv_evaluator_get_unhappy(softmhv_context *context,
                                                         const softmhv_evaluator *evaluator,
                                                         int32_t *vertices, int64_t length);

/** Gives a free vertex a colour, or ::SOFTMHV_UNCOLOURED.
 * @cost O(degree). @modifies @p context and @p evaluator. */
SOFTMHV_API softmhv_status softmhv_evaluator_move(softmhv_context *context,
                                                  softmhv_evaluator *evaluator, int32_t vertex,
                                                  int32_t colour);

/** Copies the evaluator's colours into a colouring, as softmhv_colouring_set_colours() does.
 * @cost O(n). @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_evaluator_store(softmhv_context *context,
                                                   const softmhv_evaluator *evaluator,
                                                   softmhv_colouring *colouring);

/** @}
 * @defgroup model The block model
 * In G(n, k, p, q), k communities have sizes within one of each other, and two vertices are joined
 * with probability p inside a community and q between two.
 * @{ */

/** Where rho lies among the thresholds of softmhv_thresholds(). */
typedef enum softmhv_regime {
    SOFTMHV_REGIME_LOW = 0,    /**< rho < mu: a vertex can be happy in the wrong community. */
    SOFTMHV_REGIME_MIDDLE = 1, /**< mu <= rho <= xi-tilde: happiness follows the communities. */
    SOFTMHV_REGIME_HIGH = 2    /**< xi-tilde < rho: the communities do not make vertices happy. */
} softmhv_regime;

/** Draws a graph from the context's seed, with @p pcc (at most n / k) random vertices of each
 * community fixed to its colour. Vertices are numbered community by community unless @p shuffle is
 * non-zero. @p truth is NULL, or has @p length n and receives each vertex's community. Free the
 * graph and the colouring with their `_free` functions.
 * @cost O(n + m). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_generate(softmhv_context *context, int32_t n, int32_t k,
                                            double p, double q, int32_t pcc, int32_t shuffle,
                                            softmhv_graph **graph, softmhv_colouring **colouring,
                                            int32_t *truth, int64_t length);

/** Gives mu = q / (p + (k - 1) q), xi-tilde = p / (p + (k - 1) q), and the regime of the context's
 * rho. Any output may be NULL.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_thresholds(softmhv_context *context, int32_t k, double p,
                                              double q, double *mu, double *xi_tilde,
                                              softmhv_regime *regime);

/** Gives the paper's results for a finite n and an @p epsilon in (0, 1). Up to @p xi, the
 * communities very likely make every vertex happy. @p sufficient is 1 if the context's rho meets
 * q (k - 1) (e^rho - 1) + p (e^rho - e) < (k / n) ln epsilon, and otherwise 0. Either output may
 * be NULL.
 * @cost O(1). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_finite_thresholds(softmhv_context *context, int32_t n, int32_t k,
                                                     double p, double q, double epsilon, double *xi,
                                                     int32_t *sufficient);

/** Estimates the model from a colouring, for softmhv_thresholds(): @p k is the number of colours in
 * use, @p p the share of pairs inside a class that are joined, and @p q that share between classes.
 * Uncoloured vertices are left out, and a share of no pairs is 0.
 * @cost O(n + m + k). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_estimate_model(softmhv_context *context,
                                                  const softmhv_graph *graph,
                                                  const softmhv_colouring *colouring, int32_t *k,
                                                  double *p, double *q);

/** Sets the context's rho just under the xi-tilde of the communities that the fixed vertices stand
 * for, but above their mu, to three figures. It gives their model as softmhv_estimate_model() does.
 * @cost A run of softmhv_communities(). @modifies @p context. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_choose_rho(softmhv_context *context, const softmhv_graph *graph,
                                              const softmhv_colouring *colouring, int32_t *k,
                                              double *p, double *q);

/** @}
 * @defgroup files Files
 * doc/formats.md describes the formats, and the parameters that settle an ambiguous file. The path
 * "-" is standard input or output. A file that is written appears whole or not at all.
 *
 * With the parameter "watch-files" at "yes", these calls report to the progress callback, as the
 * algorithm "read" or "write" with the bytes so far as the iteration. That callback or an interrupt
 * then ends them with ::SOFTMHV_ERROR_CANCELLED. The time limit never applies.
 * @{ */

/** Gives the context a copy of a file's bytes under a @p name. Every call that is given that name
 * as a path then reads or replaces those bytes, and touches no file. NULL @p data forgets the name.
 * @cost O(@p size). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_context_set_file(softmhv_context *context, const char *name,
                                                    const void *data, int64_t size);

/** The bytes under a name, and their @p size, or NULL if there are none. The context owns them,
 * until they are replaced.
 * @cost O(1) for each name. @modifies Nothing. @since 1.3 */
SOFTMHV_API const void *softmhv_context_file(const softmhv_context *context, const char *name,
                                             int64_t *size);

/** Reads a graph (DIMACS, Matrix Market, METIS, GML, GraphML, GEXF, Pajek, a matrix, or a list of
 * edges or neighbours) and its fixed vertices. These come from @p labels_path, or if that is NULL
 * from the DIMACS file or the parameter "labels-attribute". With the parameter "colours" there need
 * be none. To read a graph alone, pass NULL for @p colouring. Free the results with their `_free`
 * functions.
 * @cost Linear in the files, and a sort of ids that are not small integers. @modifies @p context.
 */
SOFTMHV_API softmhv_status softmhv_read(softmhv_context *context, const char *graph_path,
                                        const char *labels_path, softmhv_graph **graph,
                                        softmhv_colouring **colouring);

/** As softmhv_read(), from the files' bytes. @p labels_data may be NULL.
 * @cost As softmhv_read(). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_read_memory(softmhv_context *context, const void *graph_data,
                                               int64_t graph_size, const void *labels_data,
                                               int64_t labels_size, softmhv_graph **graph,
                                               softmhv_colouring **colouring);

/** As softmhv_read(), for a sheet with a row for each person and the people that they name. The
 * graph is directed. @p roll_path is NULL, or a table of attributes that lists everyone; another
 * name is then refused. The parameter "colours" gives the number of groups. The other columns of
 * both stay with the colouring. Names are matched loosely, here and in every later file about these
 * people; softmhv_context_note() says how.
 * @cost Linear in the files, and a sort of the names. @modifies @p context. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_read_wishes(softmhv_context *context, const char *wishes_path,
                                               const char *roll_path, const char *labels_path,
                                               softmhv_graph **graph,
                                               softmhv_colouring **colouring);

/** Adds the rules or needs of a file whose @p kind is "sizes", "needs", "loads", "spread", "apart",
 * "avoid", "together" or "forbid". "columns" reads a table as "spread" does, and adds no rule. A
 * file of sizes may name the colours that nothing has named yet.
 * @cost O(n), and O(log n) a cell. @modifies @p context and @p colouring. @since 1.2 */
SOFTMHV_API softmhv_status softmhv_read_rules(softmhv_context *context, const char *kind,
                                              const char *path, const softmhv_graph *graph,
                                              softmhv_colouring *colouring);

/** Sets the free vertices' colours from a labels file, such as softmhv_write_colouring() makes, or
 * from CBC's solution to softmhv_write_lp(). Those that it does not mention become uncoloured.
 * @cost O(n), and O(log n) a row. @modifies @p context and @p colouring. */
SOFTMHV_API softmhv_status softmhv_read_colouring(softmhv_context *context, const char *path,
                                                  const softmhv_graph *graph,
                                                  softmhv_colouring *colouring);

/** Reads true communities from a labels file, for softmhv_accuracy(). A vertex that it does not
 * mention gets ::SOFTMHV_UNCOLOURED, and one whose community is not a colour of @p colouring gets
 * k. @p length must be n.
 * @cost O(n), and O(log n) a row. @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_read_truth(softmhv_context *context, const char *path,
                                              const softmhv_graph *graph,
                                              const softmhv_colouring *colouring, int32_t *truth,
                                              int64_t length);

/** One line on how the last successful call that read files took number @p file of them, counted
 * from 0 in the order of its arguments; NULL if it read no such file. The context owns the text.
 * @cost O(1). @modifies Nothing. @since 1.1 */
SOFTMHV_API const char *softmhv_context_reading(const softmhv_context *context, int32_t file);

/** Note number @p index of the last call that read files, whether or not that succeeded. It returns
 * the note's kind, or NULL past the last:
 *
 * - for a column, its role: "person", "alias", "wish", "avoid", "apart", "together" or
 *   "attribute". @p text is its heading. softmhv_sheet_column() calls the third "wishes";
 * - "left" for someone in a start who is here no more, and "joined" for someone who is new;
 * - "loose" for a @p text that was taken for the person @p match, though it is spelt otherwise;
 * - "unknown" for one that fits nobody, "added" if that became a person, and "ambiguous" for one
 *   that fits several. @p match is the nearest name, or "" if none is near.
 *
 * Lines and columns count from 1. Any output may be NULL. The context owns the texts, until it
 * next reads.
 * @cost O(1). @modifies Nothing. @since 1.3 */
SOFTMHV_API const char *softmhv_context_note(const softmhv_context *context, int32_t index,
                                             const char **file, int64_t *line, int32_t *column,
                                             const char **text, const char **match);

/** Doubt number @p index of the last call that read input. It returns the doubt's kind, such as
 * "unknown" or "column", or NULL past the last. doc/reading.md lists the kinds.
 *
 * A doubt is something that the library will not guess. A call that has doubts fails with
 * ::SOFTMHV_ERROR_FORMAT, and gives all those of a file at once. @p line and @p column count from
 * 1, and are 0 if the doubt is about a whole file or row. @p text is what is in doubt, @p match is
 * a name that it may stand for or "", and @p question says what is wrong. Any output may be NULL.
 * The context owns the texts, until it next reads or fails.
 * @cost O(1). @modifies Nothing. @since 1.4 */
SOFTMHV_API const char *softmhv_context_doubt(const softmhv_context *context, int32_t index,
                                              const char **file, int64_t *line, int32_t *column,
                                              const char **text, const char **match,
                                              const char **question);

/** Answer number @p index to a @p doubt: a @p parameter, and the @p value to give it. It returns
 * what that would do, such as "leaves the row out", or NULL past the last. If the parameter is a
 * list, add the value to it. Either output may be NULL.
 * @cost O(1). @modifies Nothing. @since 1.4 */
SOFTMHV_API const char *softmhv_context_doubt_answer(const softmhv_context *context, int32_t doubt,
                                                     int32_t index, const char **parameter,
                                                     const char **value);

/** Writes CSV to hand out: each group's people, with the columns of the parameter
 * "handout-columns".
 * @cost O(n + k). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_write_handout(softmhv_context *context, const char *path,
                                                 const softmhv_graph *graph,
                                                 const softmhv_colouring *colouring);

/** Writes each vertex's colour on a line, counted from 0, as partitioners do. All must have one.
 * @cost O(n). @modifies @p context. @since 1.3 */
SOFTMHV_API softmhv_status softmhv_write_partition(softmhv_context *context, const char *path,
                                                   const softmhv_graph *graph,
                                                   const softmhv_colouring *colouring);

/** Writes CSV with the columns vertex, colour and happy, and after softmhv_communities()
 * confidence and label_support.
 * @cost O(n + m). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_write_colouring(softmhv_context *context, const char *path,
                                                   const softmhv_graph *graph,
                                                   const softmhv_colouring *colouring);

/** Writes softmhv_colouring_get_probabilities() as CSV: the column vertex, and one for each colour.
 * @cost O(n k). @modifies @p context. @since 1.1 */
SOFTMHV_API softmhv_status softmhv_write_probabilities(softmhv_context *context, const char *path,
                                                       const softmhv_graph *graph,
                                                       const softmhv_colouring *colouring);

/** Writes the graph and its fixed vertices as DIMACS, numbered from 1 unless the parameter
 * "index-base" is "0". Names are not kept, and directions, rules and needs are refused.
 * @p colouring may be NULL.
 * @cost O(n + m). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_write_dimacs(softmhv_context *context, const char *path,
                                                const softmhv_graph *graph,
                                                const softmhv_colouring *colouring);

/** Writes the problem in OPB format, for pseudo-Boolean solvers such as clasp. Its optimum is the
 * fewest unhappy vertices within the rules. It refuses costs, best effort and a chosen tie-break.
 * @cost O((n + m) k), and O(k) for each vertex of a rule. @modifies @p context. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_write_opb(softmhv_context *context, const char *path,
                                             const softmhv_graph *graph,
                                             const softmhv_colouring *colouring);

/** Writes the colouring and the evidence for its bound as JSON, which `examples/verify/verify.py`
 * checks. It fails unless "auto" or "exact" was the last to set the colours, with the parameter
 * "certificate" at "yes". doc/bounds.md has the format.
 * @cost O(n), and O(m k) after the relaxation. @modifies @p context. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_write_certificate(softmhv_context *context, const char *path,
                                                     const softmhv_graph *graph,
                                                     const softmhv_colouring *colouring);

/** Writes a mixed-integer program in LP format whose optimum is the greatest score, within the
 * rules. With the tie-break "edges" and no costs it is m + 1 times that, plus the agreeing edges.
 * In general a comment in the file says what a happy vertex is worth.
 * @cost O((n + m) k), and O(k) for each vertex of a rule. @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_write_lp(softmhv_context *context, const char *path,
                                            const softmhv_graph *graph,
                                            const softmhv_colouring *colouring);

/** Writes a picture for Graphviz, with a legend: fixed vertices are squares, and unhappy ones have
 * a thick dashed outline. The largest classes get the most distinct fills.
 * @cost O(n + m). @modifies @p context. */
SOFTMHV_API softmhv_status softmhv_write_dot(softmhv_context *context, const char *path,
                                             const softmhv_graph *graph,
                                             const softmhv_colouring *colouring);

/** @}
 * @defgroup sheets Sheets
 * A sheet of wishes, or a roll, for a program that lets its user see how it is read and answer its
 * doubts. softmhv_read_wishes() is the short way. Rows and columns count from 0, and the cells
 * stay as they came, whatever is set.
 * @{ */

/** Reads any table, whatever it holds. Free the result with softmhv_sheet_free().
 * @cost Linear in the file. @modifies @p context. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_sheet_open(softmhv_context *context, const char *path,
                                              softmhv_sheet **sheet);

/** Makes a sheet from UTF-8 texts, row by row; NULL is an empty cell. Messages call it by its
 * @p name, and give row r the line r + 1. Free the result with softmhv_sheet_free().
 * @cost Linear in the texts. @modifies @p context. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_sheet_from_cells(softmhv_context *context, const char *name,
                                                    const char *const *cells, int32_t rows,
                                                    int32_t columns, softmhv_sheet **sheet);

/** Frees a sheet, or does nothing with NULL.
 * @cost O(1). @modifies @p sheet. @since 1.4 */
SOFTMHV_API void softmhv_sheet_free(softmhv_sheet *sheet);

/** Works out the role of each row and column, and counts the @p people. It succeeds even if there
 * are doubts, which softmhv_context_doubt() then gives. @p roll and @p people may be NULL.
 * @cost Linear in the cells. @modifies @p context, @p sheet and @p roll. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_sheet_inspect(softmhv_context *context, softmhv_sheet *sheet,
                                                 softmhv_sheet *roll, int32_t *people);

/** A cell as it came, or NULL outside the sheet. @p read_as, which may be NULL, gets the text that
 * is read in its place. Both last until a cell is next set.
 * @cost O(1). @modifies Nothing. @since 1.4 */
SOFTMHV_API const char *softmhv_sheet_cell(const softmhv_sheet *sheet, int32_t row, int32_t column,
                                           const char **read_as);

/** A row's role, as it was last read or set: "title", "header", "person", "skipped" or "doubtful".
 * It is NULL past the last row. @p line may be NULL. The string is static.
 * @cost O(1). @modifies Nothing. @since 1.4 */
SOFTMHV_API const char *softmhv_sheet_row(const softmhv_sheet *sheet, int32_t row, int64_t *line);

/** A column's role, as it was last read or set: "person", "wishes", "apart", "avoid", "together",
 * "attribute" or "other". It is NULL past the last column. @p is_sure gets 0 if the column is in
 * doubt. Either output may be NULL. The role is static, and the heading is a cell.
 * @cost O(1). @modifies Nothing. @since 1.4 */
SOFTMHV_API const char *softmhv_sheet_column(const softmhv_sheet *sheet, int32_t column,
                                             const char **heading, int32_t *is_sure);

/** Says what a row is: "title", "header", "person" or "skipped". NULL takes that back.
 * @cost O(1). @modifies @p context and @p sheet. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_sheet_set_row(softmhv_context *context, softmhv_sheet *sheet,
                                                 int32_t row, const char *role);

/** Says what a column is, with a role of softmhv_sheet_column(). Two columns of the "person" are a
 * forename and a surname. NULL takes that back.
 * @cost O(1). @modifies @p context and @p sheet. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_sheet_set_column(softmhv_context *context, softmhv_sheet *sheet,
                                                    int32_t column, const char *role);

/** Has one cell read as another text, such as a name spelt rightly. NULL takes that back.
 * @cost Linear in the text and the row. @modifies @p context and @p sheet. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_sheet_set_cell(softmhv_context *context, softmhv_sheet *sheet,
                                                  int32_t row, int32_t column, const char *read_as);

/** @}
 * @defgroup requests Requests
 * A request holds a whole job as its user states it. The library then decides the order of the
 * rules and the defaults, so that every program gets what the command gets. For a sheet, groups are
 * even, one wish makes a person happy, and the roll's columns are spread, unless entries say
 * otherwise. The parameter "colours" gives the number of groups, unless sizes or a start do.
 * examples/embed/sheet.c does a whole job.
 * @{ */

/** Makes an empty request.
 * @return Yours to pass to softmhv_request_free(), or NULL if memory ran out.
 * @cost O(1). @modifies Nothing. @since 1.4 */
SOFTMHV_API softmhv_request *softmhv_request_new(void);

/** Frees a request, or does nothing with NULL.
 * @cost O(1). @modifies @p request. @since 1.4 */
SOFTMHV_API void softmhv_request_free(softmhv_request *request);

/** Adds an entry. Entries are numbered from 0 as they are added. It takes the kinds of
 * softmhv_add_rules(), and these:
 *
 * | kind | argument | people |
 * | --- | --- | --- |
 * | "place" | a group's name | who must be in it |
 * | "start" | a group's name | who were in it in an earlier round |
 * | "sizes" | "4", "2..4", "..4" or "2.." | in their place, the name of one room |
 * | "need" | a number for everyone, or "rho" | |
 * | "needs", "loads" | a number | who have it |
 *
 * The @p count people are given by their @p names, which are matched as a file's are, or else as
 * @p vertices. What an entry does not use is NULL.
 * @cost Linear in the entry. @modifies @p context and @p request. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_request_add(softmhv_context *context, softmhv_request *request,
                                               const char *kind, const char *argument,
                                               const char *const *names, const int32_t *vertices,
                                               int64_t count);

/** Adds a file as an entry, to be read when the request is applied. The @p kind is "graph" or
 * "wishes"; "labels" or "start"; "colouring", for one that is to be judged; or one of
 * softmhv_read_rules() but "columns". With a sheet, the last file of the kind "spread" is the roll.
 * @cost O(1). @modifies @p context and @p request. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_request_add_file(softmhv_context *context,
                                                    softmhv_request *request, const char *kind,
                                                    const char *path);

/** Gives the rules of one entry a cost, as softmhv_colouring_set_rule_cost() does.
 * @cost O(1). @modifies @p context and @p request. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_request_set_cost(softmhv_context *context,
                                                    softmhv_request *request, int32_t entry,
                                                    double cost);

/** Makes the problem that a request states, ready for softmhv_auto(). It fails with all the doubts
 * that it can find; see softmhv_context_doubt().
 *
 * If `*graph` is NULL, it makes a graph and a colouring: from @p sheet and any @p roll, or if they
 * are NULL from the request's files. Otherwise it takes that graph, and starts from `*colouring`,
 * which may be NULL; beside a graph, a @p roll is a table of attributes. On success it frees that
 * colouring and puts a new one in its place. Free the results with their `_free` functions.
 * @cost That of reading the files and adding the rules.
 * @modifies @p context, @p request, @p sheet and @p roll. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_request_apply(softmhv_context *context, softmhv_request *request,
                                                 softmhv_sheet *sheet, softmhv_sheet *roll,
                                                 softmhv_graph **graph,
                                                 softmhv_colouring **colouring);

/** The entry that made a @p rule when the request was last applied. It is -1 for a default, for a
 * sheet's own column, and for NULL.
 * @cost O(log of the entries). @modifies Nothing. @since 1.4 */
SOFTMHV_API int32_t softmhv_request_entry_of(const softmhv_request *request, int32_t rule);

/** Says what a colouring makes of the request that was applied to it: the entries that are broken,
 * who has moved, left or joined, and for a sheet the groups and who has no friend. After a run that
 * failed on the rules, the JSON also has the "conflicts". The @p format is "text", or "json" for an
 * object with the keys of doc/command.md. The members of each group are listed if @p lists_members
 * is not 0. The request owns the @p text, until its next report.
 * @cost O(n + m), and that of softmhv_colouring_get_broken().
 * @modifies @p context and @p request. @since 1.4 */
SOFTMHV_API softmhv_status softmhv_request_report(softmhv_context *context,
                                                  softmhv_request *request, const char *format,
                                                  int32_t lists_members, const softmhv_graph *graph,
                                                  const softmhv_colouring *colouring,
                                                  const char **text);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
