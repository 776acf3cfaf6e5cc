// A model is one way of solving, for weights that are numbers: all walks, bridges, classical walks,
// general excursions, a strip, or a total. Counts and forms are in the reduced units of steps().
#pragma once

#include <memory>
#include <nwalk/series.hpp>
#include <variant>

#include "analysis/src/question/question.hpp"
#include "sequences/src/asymptotics/expansion.hpp"
#include "sequences/src/equations/guess.hpp"
#include "sequences/src/equations/holonomic.hpp"

namespace nwalk {

struct TermRequest {
  long last = 0;
  Integer modulus = 0;  ///< If it is not 0, the counts need only be right modulo it.
  SeriesMethod method = SeriesMethod::automatic;
  bool only_last = false;
};

/// How to get the counts: from schemes, or from a function that sends those at 0 ... last.
using TermPlan = std::variant<Sequence, std::function<void(const TermSink&)>>;

/// What a closed form is wanted for. A model refuses early what that use would refuse anyway.
enum class Use { formula, equation, recurrence };

/// One way to an asymptotic expansion. It runs again whenever the precision is raised.
using Derivation = std::function<Expansion()>;

class Model {
 public:
  explicit Model(Question question) : question_(std::move(question)) {}
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  const Question& question() const { return question_; }
  const ReducedSteps& steps() const { return question_.steps; }
  const Levels& levels() const { return question_.levels; }
  const Budget& budget() const { return question_.budget; }
  /// The counts are 0 at all other lengths.
  Lengths lengths() const { return question_.lengths(); }

  /// The cheapest way that the request allows. The plan is valid while the model lives.
  virtual TermPlan plan(const TermRequest& request) = 0;
  /// The count at request.last alone.
  virtual Integer last_count(const TermRequest& request);
  /// The first counts, by a method that needs no equation, so that equations can start from them.
  virtual Poly first_counts(long how_many);

  virtual ClosedForm closed_form(Use use) = 0;
  /// The closed form of each state of the automaton, for a class that the types split.
  virtual std::vector<ClosedForm> forms_by_type() { return {}; }
  /// The schemes of a closed form, if it has any that do not come from its recurrence.
  virtual std::optional<Sequence> schemes_of(const ClosedForm& form);
  /// A guess, where the degree limit allows no proof. `max_terms` is as in AlgebraicOptions.
  virtual std::optional<Guess> guess_instead(long /*max_terms*/) { return std::nullopt; }

  /// The terms of the asymptotics that are quick to get. A class ends unfinished if it needs more.
  virtual Derivation leading_terms(long count) = 0;
  /// All `count` terms, within a budget of their own. Null if the leading terms are all there is.
  virtual Derivation lower_terms(long /*count*/, const Budget& /*part*/) { return nullptr; }
  /// Whether the drifts alone show that the probability tends to 0.
  virtual bool is_rare() const = 0;
  /// If the asymptotics rest on a guess, its spare terms.
  virtual std::optional<long> spare_terms() const { return std::nullopt; }

 private:
  Question question_;
};

std::unique_ptr<Model> model_of(const StepSet& set, WalkClass walk_class, const Heights& heights,
                                const Budget& budget, const Extent& extent = {});

/// Sends the counts at 0 ... request.last to the sink.
void send_counts(Model& model, const TermRequest& request, const TermSink& sink);

/// Refuses a stride or an offset that the closed forms cannot take.
void check_stride(long stride, long offset = 0);
/// Notes if the lengths offset, offset + stride, ... miss all that the class has.
void note_on_the_stride(const Question& question, long stride, long offset);

/// Every stride-th of first_counts() from the offset on, while the model lives.
SeriesSource series_of(Model& model, long stride = 1, long offset = 0);

// What follows from a closed form of the model.
Bivariate minimal_polynomial(Model& model, const ClosedForm& form);
DifferentialOperator differential_operator(Model& model, const ClosedForm& form);
/// With `low_order`, also where that makes it far larger.
LinearRecurrence linear_recurrence(Model& model, const ClosedForm& form, long stride = 1,
                                   bool low_order = false);

/// Schemes for any closed form: its own, or else that of its recurrence.
Sequence sequence_of(Model& model, const ClosedForm& form);

}  // namespace nwalk
