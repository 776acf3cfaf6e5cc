// All N-walks: a(n) is the total weight to the power n.
#include "algebra/src/asymptotics/sources.hpp"
#include "analysis/src/models/models.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

class AllWalks : public Model {
 public:
  using Model::Model;

  TermPlan plan(const TermRequest& /*request*/) override {
    return sequence_of(*this, closed_form(Use::formula));
  }

  Integer last_count(const TermRequest& request) override {
    return request.modulus == 0 ? power(steps().total, request.last)
                                : power_mod(steps().total, request.last, request.modulus);
  }

  ClosedForm closed_form(Use /*use*/) override {
    return {Fraction(1, Poly::linear(1, -steps().total))};
  }

  Derivation leading_terms(long count) override {
    return [form = closed_form(Use::formula), count] { return assemble(sources_of(form), count); };
  }

  bool is_rare() const override { return false; }
};

}  // namespace

std::unique_ptr<Model> all_walks_model(ReducedSteps steps, const Budget& budget) {
  return std::make_unique<AllWalks>(std::move(steps), budget);
}

}  // namespace nwalk
