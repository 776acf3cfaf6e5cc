// All N-walks: a(n) is the total weight to the power n. Or none, if no walk can reach the end.
#include "analysis/src/models/models.hpp"
#include "base/src/integers.hpp"
#include "kernel/src/singularities/sources.hpp"

namespace nwalk {
namespace {

class AllWalks : public Model {
 public:
  AllWalks(Question question, bool none) : Model(std::move(question)), none_(none) {}

  TermPlan plan(const TermRequest& /*request*/) override {
    return sequence_of(*this, closed_form(Use::formula));
  }

  Integer last_count(const TermRequest& request) override {
    if (none_) return 0;
    return request.modulus == 0 ? power(steps().total, request.last)
                                : power_mod(steps().total, request.last, request.modulus);
  }

  ClosedForm closed_form(Use /*use*/) override {
    return {Fraction(none_ ? 0 : 1, Poly::linear(1, -steps().total))};
  }

  Derivation leading_terms(long count) override {
    return [form = closed_form(Use::formula), count] { return assemble(sources_of(form), count); };
  }

  bool is_rare() const override { return none_; }

 private:
  bool none_;
};

}  // namespace

std::unique_ptr<Model> all_walks_model(Question question, bool none) {
  return std::make_unique<AllWalks>(std::move(question), none);
}

}  // namespace nwalk
