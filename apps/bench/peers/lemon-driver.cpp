// Times LEMON on a graph that arrives on standard input, as written by src/peers/lemon.ts.
//
//   lemon-driver solve SECONDS     prints the optimum, then the milliseconds of each solve
//   lemon-driver perfect SECONDS   the same for the heaviest perfect matching
//   lemon-driver flow SECONDS      the same with capacities, by network simplex; sources form one side
//   lemon-driver sample SECONDS    samples and solves; prints trials, milliseconds, mean, deviation
#include <lemon/matching.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;
using Clock = std::chrono::steady_clock;

template <class Value>
std::vector<Value> readValues(size_t count) {
  std::vector<Value> values(count);
  if (std::fread(values.data(), sizeof(Value), count, stdin) != count) {
    std::fputs("The input ended early.\n", stderr);
    std::exit(1);
  }
  return values;
}

struct Instance {
  std::vector<int32_t> counts = readValues<int32_t>(2);
  int vertices = counts[0];
  int edges = counts[1];
  std::vector<int32_t> sources = readValues<int32_t>(edges);
  std::vector<int32_t> targets = readValues<int32_t>(edges);
  std::vector<double> weights = readValues<double>(edges);
  std::vector<double> probabilities = readValues<double>(edges);
  std::vector<int32_t> capacities = readValues<int32_t>(vertices);
};

// The weights are filled in once the graph is whole, so that their map is never resized.
struct Subgraph {
  Graph graph;
  std::vector<long long> values;

  template <class Keep>
  Subgraph(const Instance& instance, Keep keep) {
    graph.reserveNode(instance.vertices);
    graph.reserveEdge(instance.edges);
    for (int vertex = 0; vertex < instance.vertices; vertex++) graph.addNode();
    for (int edge = 0; edge < instance.edges; edge++) {
      if (!keep(edge)) continue;
      graph.addEdge(graph.nodeFromId(instance.sources[edge]), graph.nodeFromId(instance.targets[edge]));
      values.push_back(std::llround(instance.weights[edge]));
    }
  }

  void fill(Weights& weights) const {
    for (size_t edge = 0; edge < values.size(); edge++) weights[graph.edgeFromId(edge)] = values[edge];
  }
};

double millisecondsSince(Clock::time_point start) {
  return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

template <class Matching = lemon::MaxWeightedMatching<Graph, Weights>>
long long optimum(const Graph& graph, const Weights& weights) {
  Matching matching(graph, weights);
  matching.run();
  return matching.matchingWeight();
}

template <class Solve>
void repeat(double milliseconds, Solve solve) {
  auto first = Clock::now();
  for (int run = 0; run == 0 || millisecondsSince(first) < milliseconds; run++) {
    auto start = Clock::now();
    long long weight = solve();
    double elapsed = millisecondsSince(start);
    if (run == 0) std::printf("%lld", weight);
    std::printf(" %f", elapsed);
  }
}

void timeSolves(const Instance& instance, double milliseconds, bool isPerfect) {
  using Perfect = lemon::MaxWeightedPerfectMatching<Graph, Weights>;
  Subgraph whole(instance, [](int) { return true; });
  Weights weights(whole.graph);
  whole.fill(weights);
  repeat(milliseconds, [&] {
    return isPerfect ? optimum<Perfect>(whole.graph, weights) : optimum(whole.graph, weights);
  });
}

// Every place on the first side is sent from a source to a sink, by an edge or by a free bypass.
void timeFlows(const Instance& instance, double milliseconds) {
  using Digraph = lemon::SmartDigraph;
  Digraph network;
  Digraph::ArcMap<int> limits(network);
  Digraph::ArcMap<long long> costs(network);
  auto addArc = [&](int from, int to, int limit, long long cost) {
    auto arc = network.addArc(network.nodeFromId(from), network.nodeFromId(to));
    limits[arc] = limit;
    costs[arc] = cost;
  };
  int source = instance.vertices;
  int sink = source + 1;
  for (int node = 0; node <= sink; node++) network.addNode();
  std::vector<bool> sends(instance.vertices);
  for (int edge = 0; edge < instance.edges; edge++) {
    sends[instance.sources[edge]] = true;
    addArc(instance.sources[edge], instance.targets[edge], 1, -std::llround(instance.weights[edge]));
  }
  int supply = 0;
  for (int vertex = 0; vertex < instance.vertices; vertex++) {
    int capacity = instance.capacities[vertex];
    if (sends[vertex]) addArc(source, vertex, capacity, 0), supply += capacity;
    else addArc(vertex, sink, capacity, 0);
  }
  addArc(source, sink, supply, 0);
  repeat(milliseconds, [&] {
    lemon::NetworkSimplex<Digraph, int, long long> simplex(network);
    simplex.upperMap(limits).costMap(costs);
    simplex.stSupply(network.nodeFromId(source), network.nodeFromId(sink), supply).run();
    return -simplex.totalCost();
  });
}

void timeSampling(const Instance& instance, double milliseconds) {
  std::mt19937_64 random(1);
  double sum = 0;
  double squares = 0;
  int trials = 0;
  auto start = Clock::now();
  for (; trials < 10 || millisecondsSince(start) < milliseconds; trials++) {
    Subgraph present(instance, [&](int edge) {
      return (random() >> 11) * 0x1p-53 < instance.probabilities[edge];
    });
    Weights weights(present.graph);
    present.fill(weights);
    double weight = optimum(present.graph, weights);
    sum += weight;
    squares += weight * weight;
  }
  double variance = std::fmax(0, squares - sum * sum / trials) / (trials - 1);
  std::printf("%d %f %f %f", trials, millisecondsSince(start), sum / trials, std::sqrt(variance));
}

int main(int, char** arguments) {
  Instance instance;
  double milliseconds = 1000 * std::atof(arguments[2]);
  std::string mode = arguments[1];
  if (mode == "sample") timeSampling(instance, milliseconds);
  else if (mode == "flow") timeFlows(instance, milliseconds);
  else timeSolves(instance, milliseconds, mode == "perfect");
}
