// LCE by binary search over Karp-Rabin fingerprints of the text's prefixes.
//   g++ -O2 -o fingerprints fingerprints.cpp && lce verify -- ./fingerprints
#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>
using namespace std;

const uint64_t PRIME = (1ULL << 61) - 1, BASE = 0x1b873593cc9e2d51;
vector<uint64_t> prefix, power;
size_t N;

uint64_t times(uint64_t left, uint64_t right) { return (unsigned __int128)left * right % PRIME; }
uint64_t fingerprint(size_t start, size_t length) {
  return (prefix[start + length] + PRIME - times(prefix[start], power[length])) % PRIME;
}
size_t lce(size_t i, size_t j) {
  size_t low = 0, high = N - max(i, j);
  while (low < high) {
    size_t middle = (low + high + 1) / 2;
    if (fingerprint(i, middle) == fingerprint(j, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

int main() {
  ios::sync_with_stdio(false);
  for (string request; cin >> request; cout << endl) {  // endl also flushes the reply
    uint64_t count, symbol, i, j;
    cin >> count;  // each request that the greeting invites starts with a number
    cout << "ok";
    if (request == "hello") cout << " name=fingerprints.cpp text lce claim=log-time";
    if (request == "text")
      for (N = 0, prefix = {0}, power = {1}; N < count && cin >> symbol; N++) {
        prefix.push_back((times(prefix[N], BASE) + symbol) % PRIME);
        power.push_back(times(power[N], BASE));
      }
    if (request == "lce")
      while (count-- && cin >> i >> j) cout << ' ' << lce(i, j);
  }
}
