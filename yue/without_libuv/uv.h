// Takes the place of libuv in a rock built without it. No thread ever starts, so a build compiles one file
// after another.
#ifndef MOONLATTE_YUE_WITHOUT_LIBUV_UV_H
#define MOONLATTE_YUE_WITHOUT_LIBUV_UV_H

typedef int uv_thread_t;
#define uv_available_parallelism() 1U
#define uv_thread_create(thread, work, data) (-1)
#define uv_thread_join(thread) ((void)(thread))

typedef int uv_mutex_t;
#define uv_mutex_init(mutex) 0
#define uv_mutex_lock(mutex) ((void)(mutex))
#define uv_mutex_unlock(mutex) ((void)(mutex))
#define uv_mutex_destroy(mutex) ((void)(mutex))

#endif
