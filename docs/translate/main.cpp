#include "share.hpp"

int main() {
  std::cout << share(Good(12L), Good(4L)) << "\n" << share(Good(12L), Good(0L)) << "\n";
}
