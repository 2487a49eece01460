/* A JavaScript function has no address, so these stand in for it as the library's callbacks. */
#include <softmhv.h>
#include <stddef.h>

#ifdef __wasm__
#define FROM_HOST(name) __attribute__((import_module("host"), import_name(name)))
#else
#define FROM_HOST(name)
#endif

FROM_HOST("improved") int32_t host_improved(const softmhv_progress *progress, void *context);
FROM_HOST("progressed") int32_t host_progressed(const softmhv_progress *progress, void *context);
FROM_HOST("warned") void host_warned(const char *message, void *context);

softmhv_context *host_context_new(void);
softmhv_status host_follow(softmhv_context *context, double interval);

softmhv_context *host_context_new(void)
{
    softmhv_context *context = softmhv_context_new();
    if (context) {
        softmhv_context_set_improvement_callback(context, host_improved, context);
        softmhv_context_set_warning_callback(context, host_warned, context);
    }
    return context;
}

softmhv_status host_follow(softmhv_context *context, double interval)
{
    return softmhv_context_set_progress_callback(context, host_progressed, context, interval);
}
