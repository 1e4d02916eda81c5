#include "utilities/ring.hpp"

void Ring::add(int value) {
  _values[_added % capacity] = value;
  _added++;
}

int Ring::size() const {
  return _added < capacity ? _added : capacity;
}

int Ring::oldest() const {
  return _values[(_added - size()) % capacity];
}
