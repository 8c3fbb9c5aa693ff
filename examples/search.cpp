// Count and locate by a plain search. Put your index in place of `text` and `locate`.
//   g++ -O2 -o search search.cpp && lce verify -- ./search
#include <iostream>
#include <string>
#include <vector>
using namespace std;

string text;

vector<size_t> locate(const string& pattern) {
  vector<size_t> starts;
  for (size_t at = text.find(pattern); at != string::npos; at = text.find(pattern, at + 1))
    starts.push_back(at);
  return starts;
}

string read_symbols() {
  size_t length;
  cin >> length;
  string symbols;
  for (int symbol; symbols.size() < length && cin >> symbol;) symbols += char(symbol);
  return symbols;
}

int main() {
  ios::sync_with_stdio(false);
  for (string request, version; cin >> request; cout << endl) {  // endl also flushes the reply
    cout << "ok";
    if (request == "hello" && cin >> version) cout << " name=search.cpp text count locate";
    if (request == "text") text = read_symbols();
    if (request == "count" || request == "locate") {
      const vector<size_t> starts = locate(read_symbols());
      cout << ' ' << starts.size();
      if (request == "locate")
        for (size_t start : starts) cout << ' ' << start;
    }
  }
}
