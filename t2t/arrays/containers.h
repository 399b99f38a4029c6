// The containers of containers.py, for compiled modules. This is the lowest level: items are plain
// records of numbers, which are copied, compared and hashed as bytes. Threads may share a container
// only to read it.
#pragma once
#include <algorithm>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <iterator>
#include <new>
#include <utility>
#ifdef __GNUC__
#define T2T_RARE __attribute__((noinline))
#define T2T_UNLIKELY(test) __builtin_expect(test, 0)
#define T2T_PREFETCH(address) __builtin_prefetch(address)
#else
#define T2T_RARE
#define T2T_UNLIKELY(test) (test)
#define T2T_PREFETCH(address)
#endif
#ifdef __GLIBC__  // or each use would be a call
#define T2T_PER_THREAD __attribute__((tls_model("initial-exec")))
#else
#define T2T_PER_THREAD
#endif

namespace t2t {

// Every sentence makes and drops dozens of small arrays, so their blocks are kept for the next.
struct Blocks {
    static constexpr size_t SMALL = 2048, KEPT = 64;
    struct Spare { Spare* next; size_t count; };
    T2T_PER_THREAD static inline thread_local Spare* spare;

    static void* take() { return spare ? std::exchange(spare, spare->next) : resized(nullptr, SMALL); }
    T2T_RARE static void give(void* block, size_t bytes) {
        size_t count = spare ? spare->count : 0;
        if (bytes <= SMALL && count < KEPT) spare = new (block) Spare{spare, count + 1};
        else std::free(block);
    }
    T2T_RARE static void* resized(void* block, size_t bytes) {
        if (!(block = std::realloc(block, bytes))) throw std::bad_alloc();
        return block;
    }
};

template <class T> struct Slice {
    T* items = nullptr;
    size_t count = 0;

    int size() const { return static_cast<int>(count); }
    T* begin() const { return items; }
    T* end() const { return items + count; }
    T& last() const { return (*this)[size() - 1]; }
    int next(T byte, int start) const {
        static_assert(sizeof(T) == 1);
        void* found = start < size() ? std::memchr(items + start, byte, count - start) : nullptr;
        return found ? static_cast<int>(static_cast<T*>(found) - items) : size();
    }
    int compare(Slice other) const {
        static_assert(sizeof(T) == 1);
        size_t shared = std::min(count, other.count);
        int order = shared ? std::memcmp(items, other.items, shared) : 0;
        return order ? order : size() - other.size();
    }
    Slice part(int start, int end) const { return {items + start, static_cast<size_t>(end - start)}; }
    T& operator[](int at) const {
#ifdef T2T_CHECK_INDEXES
        if (static_cast<size_t>(at) >= count) std::abort();
#endif
        return items[at];
    }
};

template <class T> struct Array : Slice<T> {
    using Slice<T>::items;
    using Slice<T>::count;

    Array() = default;
    Array(const Array& other) : Slice<T>() { extend(other); }
    Array(Array&& other) noexcept { swap(other); }
    Array& operator=(Array other) noexcept { return swap(other), *this; }
    ~Array() { if (items) Blocks::give(items, room * sizeof(T)); }

    void append(T item) { *reserve(1) = item; }
    void repeat(T item, int times) { std::fill_n(reserve(times), times, item); }
    void extend(Slice<T> more) {
        T* free = reserve(more.count);
        if (more.count > 2) std::memcpy(free, more.items, more.count * sizeof(T));
        else if (more.count) free[0] = more.items[0], free[more.count - 1] = more.last();
    }
    T pop() { T item = this->last(); return --count, item; }
    void truncate(int size) { count = std::min<size_t>(count, size); }
    void clear() { count = 0; }
    void fill(T item, int size) { clear(), repeat(item, size); }
    void resize(int size) { clear(), reserve(size); }
    void sort() { std::sort(items, items + count, [](T one, T other) { return precedes(one, other); }); }

  private:
    size_t room = 0;

    // As Python orders tuples.
    static bool precedes(T one, T other) {
        int first[sizeof(T) / sizeof(int)], second[sizeof(T) / sizeof(int)];
        std::memcpy(first, &one, sizeof(T));
        std::memcpy(second, &other, sizeof(T));
        return std::lexicographical_compare(first, std::end(first), second, std::end(second));
    }
    void swap(Array& other) {
        std::swap(items, other.items), std::swap(count, other.count), std::swap(room, other.room);
    }
    T* reserve(size_t more) {
        if (T2T_UNLIKELY(more > room - count)) grow(count + more);
        count += more;
        return items + count - more;
    }
    T2T_RARE void grow(size_t needed) {
        if (needed > INT_MAX) throw std::bad_alloc();
        if (!items && needed <= Blocks::SMALL / sizeof(T)) {
            items = static_cast<T*>(Blocks::take()), room = Blocks::SMALL / sizeof(T);
        } else {
            size_t wanted = std::min<size_t>(std::max(needed, 2 * room), INT_MAX);
            items = static_cast<T*>(Blocks::resized(items, wanted * sizeof(T))), room = wanted;
        }
    }
};

template <class T> struct Lists {
    Array<T> items;
    Array<int> ends;

    int size() const { return ends.size(); }
    Slice<T> operator[](int at) const {
        int end = ends[at];
        return items.part(at ? ends.items[at - 1] : 0, end);
    }
    void append(Slice<T> list) { items.extend(list), ends.append(items.size()); }
    void clear() { items.clear(), ends.clear(); }
};

template <class T> struct Grid {
    Array<T> cells;
    int width = 0;

    void fill(T item, int rows, int columns) { cells.fill(item, rows * (width = columns)); }
    void resize(int rows, int columns) { cells.resize(rows * (width = columns)); }
    Slice<T> operator[](int row) const {
#ifdef T2T_CHECK_INDEXES
        if (row < 0 || (row + 1) * width > cells.size()) std::abort();
#endif
        return {cells.items + static_cast<size_t>(row) * width, static_cast<size_t>(width)};
    }
};

template <class T> uint32_t hash(const T* items, size_t count) {
    const char* bytes = reinterpret_cast<const char*>(items);
    uint64_t state = count, word;
    size_t at = 0, size = count * sizeof(T);
    for (; at + sizeof word <= size; at += sizeof word) {
        std::memcpy(&word, bytes + at, sizeof word);
        state = (state ^ state >> 32 ^ word) * 0x9E3779B97F4A7C15;
    }
    constexpr size_t step = sizeof(T) % 4 ? 1 : 4;
    for (; at < size; at += step) {
        std::memcpy(&(word = 0), bytes + at, step);
        state = (state + word) * 0x9E3779B97F4A7C15;
    }
    return static_cast<uint32_t>((state ^ state >> 29) * 0xBF58476D1CE4E5B9 >> 32);
}

// Finds an entry's number by its hash, with open addressing.
class Index {
    struct Slot { uint32_t hash; int number; };
    Array<Slot> slots;

    Slot& slot(uint32_t at) const { return slots.items[at & (slots.count - 1)]; }
    T2T_RARE void grow() {
        Array<Slot> old = std::move(slots);
        if (old.size() > INT_MAX / 8) throw std::bad_alloc();
        slots.repeat({UINT32_MAX, -1}, std::max(256, 4 * old.size()));
        for (Slot moved : old) {
            uint32_t at = moved.hash;
            if (moved.number < 0) continue;
            while (slot(at).number >= 0) at++;
            slot(at) = moved;
        }
    }

  public:
    // The number of the entry that `matches`. If there is none, it is `next`, or -1 to only look.
    template <class Matches> int number(uint32_t hash, int next, Matches matches) {
        if (next < 0 && !slots.size()) return -1;
        if (next >= slots.size() / 2) grow();
        for (uint32_t at = hash;; at++) {
            if (slot(at).number < 0) return next < 0 ? -1 : (slot(at) = {hash, next}, next);
            if (slot(at).hash == hash && matches(slot(at).number)) return slot(at).number;
        }
    }

    // Hints, so that the memory that many look-ups will wait for is fetched at once.
    void expect(uint32_t hash) const { T2T_PREFETCH(&slot(hash)); }
    int guess(uint32_t hash) const { return std::max(slot(hash).number, 0); }
};

template <class T> struct Set : Array<T> {
    int find(T item) { return look_up(item, -1); }
    int number(T item) {
        int found = look_up(item, this->size());
        if (found == this->size()) this->append(item);
        return found;
    }
    Array<int> numbers(Slice<T> many) {
        Array<int> found = expected(many);
        for (int at = 0; at < many.size(); at++) found[at] = number(many[at]);
        return found;
    }
    Array<int> find_all(Slice<T> many) {
        Array<int> found = expected(many);
        for (int at = 0; at < many.size(); at++) found[at] = find(many[at]);
        return found;
    }

  private:
    Index index;

    Array<int> expected(Slice<T> many) {
        Array<int> hashes;
        for (T& each : many) hashes.append(hash(&each, 1));
        if (this->size()) {
            for (int each : hashes) index.expect(each);
            for (int each : hashes) T2T_PREFETCH(this->items + index.guess(each));
        }
        return hashes;
    }
    int look_up(const T& item, int next) {
        auto matches = [&](int at) { return !std::memcmp(this->items + at, &item, sizeof(T)); };
        return index.number(hash(&item, 1), next, matches);
    }
};

template <class T> struct ListSet : Lists<T> {
    int find(Slice<T> list) { return look_up(list, hash(list.items, list.count), -1); }
    int number(Slice<T> list) { return add(list, hash(list.items, list.count)); }
    Array<int> numbers(const Lists<T>& lists) {
        Array<int> found;  // first the hashes
        for (int at = 0; at < lists.size(); at++) found.append(hash(lists[at].items, lists[at].count));
        if (this->size()) {
            for (int each : found) index.expect(each);
            for (int each : found) T2T_PREFETCH(this->ends.items + index.guess(each));
            for (int each : found) {
                Slice<T> known = (*this)[index.guess(each)];
                for (int at = 0; at < known.size(); at += 64 / sizeof(T)) T2T_PREFETCH(known.items + at);
            }
        }
        for (int at = 0; at < lists.size(); at++) found[at] = add(lists[at], found[at]);
        return found;
    }

  private:
    Index index;

    int add(Slice<T> list, uint32_t hash) {
        int found = look_up(list, hash, this->size());
        if (found == this->size()) this->append(list);
        return found;
    }
    int look_up(Slice<T> list, uint32_t hash, int next) {
        return index.number(hash, next, [&](int at) {
            Slice<T> known = (*this)[at];
            if (known.count != list.count) return false;
            if (list.count > 8) return !std::memcmp(known.items, list.items, list.count * sizeof(T));
            for (size_t item = 0; item < list.count; item++)  // quicker than a call
                if (std::memcmp(known.items + item, list.items + item, sizeof(T))) return false;
            return true;
        });
    }
};

}  // namespace t2t
