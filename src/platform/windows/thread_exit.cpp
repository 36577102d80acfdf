// libstdc++ calls FreeLibrary after each thread_local's destructor. That waits for the loader's lock, while
// MinGW's thread library holds its own. A thread of oneTBB's takes the two in the other order as it ends, and
// then both wait for ever. A static executable needs no such call, so the linker sends destructors here.

#include <pthread.h>

#include <cstdlib>
#include <memory>
#include <new>
#include <optional>

namespace {

struct PendingDestructor {
  void (*destroy)(void*);
  void* object;
  void* earlier;
};

void run_destructors(void* latest) {
  while (latest != nullptr) {
    const std::unique_ptr<PendingDestructor> pending(static_cast<PendingDestructor*>(latest));
    pending->destroy(pending->object);
    latest = pending->earlier;
  }
}

/// Each thread keeps its latest PendingDestructor under this key.
std::optional<pthread_key_t> pending_key() {
  static const std::optional<pthread_key_t> kKey = []() -> std::optional<pthread_key_t> {
    pthread_key_t key = 0;
    if (pthread_key_create(&key, run_destructors) != 0) return std::nullopt;
    std::atexit([] { run_destructors(pthread_getspecific(*pending_key())); });  // For the main thread.
    return key;
  }();
  return kKey;
}

}  // namespace

extern "C" int __wrap___cxa_thread_atexit(void (*destroy)(void*), void* object, void* /*module*/) {
  const std::optional<pthread_key_t> key = pending_key();
  if (!key) return -1;
  auto* pending = new (std::nothrow) PendingDestructor{destroy, object, pthread_getspecific(*key)};
  if (pending != nullptr && pthread_setspecific(*key, pending) == 0) return 0;
  delete pending;
  return -1;
}
