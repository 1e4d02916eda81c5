#ifndef SHARE_UTILITIES_RING_HPP
#define SHARE_UTILITIES_RING_HPP

// Keeps the latest values that were added.
class Ring {
 public:
  static const int capacity = 4;

  void add(int value);
  int size() const;
  int oldest() const;

 private:
  int _values[capacity] = {};
  int _added = 0;
};

#endif // SHARE_UTILITIES_RING_HPP
