#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <Kokkos_Core.hpp>

#include <string>

int main(int argc, char** argv) {
  std::string name = "test", quiet = "--kokkos-disable-warnings";
  char* arguments[] = {name.data(), quiet.data(), nullptr};
  int count = 2;
  Kokkos::ScopeGuard const kokkos(count, arguments);
  return doctest::Context(argc, argv).run();
}
