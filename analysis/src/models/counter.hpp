// What the models share whose walks have one counter.
#pragma once

#include "analysis/src/models/models.hpp"

namespace nwalk {

class CounterModel : public Model {
 public:
  using Model::Model;

  /// By the table, or by schemes if those come sooner.
  TermPlan plan(const TermRequest& request) override;
  Poly first_counts(long how_many) override;
  ClosedForm closed_form(Use use) override;

 protected:
  /// Up to this bound on the degree, the exact solution takes a moment on random sets.
  static constexpr long quick_bound = 16;

  virtual CounterWalk build_walk(const Budget& budget) const = 0;

  const CounterWalk& walk();
  /// The bound on the degree, less any kernels that a solution shows to cancel.
  Integer sharp_bound();
  /// Whether the kernel method ends in this time. Its cost cannot be told in advance.
  bool is_solved_within(double seconds);
  double table_seconds(const TermRequest& request);

  std::optional<CounterWalk> walk_;

 private:
  const ClosedForm& exact_form();

  std::optional<ClosedForm> form_;
  double tried_seconds_ = 0;
};

/// Whether all kernels are, so that the series has a form in square roots.
bool is_quadratic(const CounterWalk& walk);

}  // namespace nwalk
