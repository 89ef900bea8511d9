// Erda's results, for the C++ that unwind translate writes. It needs C++11.
#ifndef ERDA_HPP
#define ERDA_HPP

#include <cassert>
#include <iostream>
#include <memory>
#include <string>

struct AlertName {
  std::string m_s;
  AlertName() {}
  explicit AlertName(char const* s) : m_s(s) {}
};

inline bool operator==(AlertName const& a, AlertName const& b) { return a.m_s == b.m_s; }
inline bool operator!=(AlertName const& a, AlertName const& b) { return a.m_s != b.m_s; }
inline std::ostream& operator<<(std::ostream& out, AlertName const& name) { return out << name.m_s; }

// A Maybe holds its value by pointer, so that a Result can hold a Maybe of itself.
template <typename T> struct Maybe {
  std::shared_ptr<T const> m_v;
};

template <typename T> Maybe<T> Nothing() { return Maybe<T>(); }
template <typename T> Maybe<T> Just(T const& v) { return Maybe<T>{std::make_shared<T>(v)}; }
template <typename T> bool is_Just(Maybe<T> const& m) { return m.m_v != nullptr; }
template <typename T> bool is_Nothing(Maybe<T> const& m) { return !is_Just(m); }

template <typename T> T Just_v(Maybe<T> const& m) {
  assert(is_Just(m));
  return *m.m_v;
}

template <typename T> std::ostream& operator<<(std::ostream& out, Maybe<T> const& m) {
  return is_Just(m) ? out << "Just(" << *m.m_v << ")" : out << "Nothing()";
}

// ErdaVoid stands in for void where a value must be stored.
struct ErdaVoid {};
inline std::ostream& operator<<(std::ostream& out, ErdaVoid) { return out; }
template <typename T> struct ErdaStored { typedef T type; };
template <> struct ErdaStored<void> { typedef ErdaVoid type; };

template <typename T> struct Result {
  bool m_good;
  typename ErdaStored<T>::type m_v;
  Maybe<Result<T>> m_bad;
  AlertName m_name;
  Result() : m_good(false), m_v(), m_name("undefined") {}
};

template <typename T> Result<T> Good(T const& v) {
  Result<T> r;
  r.m_good = true;
  r.m_v = v;
  return r;
}

inline Result<void> Good(ErdaVoid) {
  Result<void> r;
  r.m_good = true;
  return r;
}

template <typename T> Result<T> Bad(Maybe<Result<T>> const& value, AlertName const& name) {
  Result<T> r;
  r.m_bad = value;
  r.m_name = name;
  return r;
}

template <typename T> bool is_Good(Result<T> const& r) { return r.m_good; }
template <typename T> bool is_Bad(Result<T> const& r) { return !r.m_good; }

template <typename T> typename ErdaStored<T>::type Good_v(Result<T> const& r) {
  assert(is_Good(r));
  return r.m_v;
}

template <typename T> Maybe<Result<T>> Bad_v(Result<T> const& r) {
  assert(is_Bad(r));
  return r.m_bad;
}

template <typename T> AlertName Bad_name(Result<T> const& r) {
  assert(is_Bad(r));
  return r.m_name;
}

template <typename T> std::ostream& operator<<(std::ostream& out, Result<T> const& r) {
  return is_Good(r) ? out << "Good(" << r.m_v << ")" : out << "Bad(" << r.m_bad << "," << r.m_name << ")";
}

// Overload this for a type to give it an invariant.
template <typename T> bool is_data_invariant(T const&) { return true; }

// Generated code makes its Bad values with these: of the type of r, and then holding r.
template <typename T> Result<T> erda_alert(Result<T> const&, char const* name) {
  return Bad(Nothing<Result<T>>(), AlertName(name));
}

template <typename T> Result<T> erda_alert_with(Result<T> const& r, char const* name) {
  return Bad(Just(r), AlertName(name));
}

#endif
