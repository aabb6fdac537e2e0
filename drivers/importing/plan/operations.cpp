#include "importing/plan/stages.hpp"

namespace precessa::drivers {
namespace {

class OperationList {
 public:
  OperationList(Plan& plan, Header const& header) : plan_(plan), header_(header) {}

  /// As the plan's own derivation has it.
  Slot slot(Parameter p) { return derived(p, plan_.derivation, plan_.slots); }

  /// As it is written. An angle that the table has under our name keeps its cells.
  Slot result(Parameter p) {
    if (!info(p).is_angle() || !info(p).is(trait::state)) return slot(p);
    Slot angle = slot(p);
    if (p == P::deltaphi && (tilt(1) != P::theta1 || tilt(2) != P::theta2)) {
      angle =
          convert(Conversion::deltaphi_for_positive_tilts, {angle, slot(tilt(1)), slot(tilt(2))});
    } else if (plan_.is_as_given(p) && !turns_angles()) {
      return angle;
    }
    return convert(Conversion::angle_or_zero_without_spin,
                   {angle, slot(p == P::theta2 ? P::chi2 : P::chi1),
                    slot(p == P::theta1 ? P::chi1 : P::chi2)});
  }

  void place_at_frequency() {
    std::map<Parameter, Slot>& results = plan_.results;
    Slot const zero = add({Operation::Constant{0}, P::none});
    auto const spin = [&](Parameter p) {
      return plan_.frequency_model.uses_spins() ? results.at(p) : zero;
    };
    bool const is_in_hertz = plan_.start == P::f_ref;
    Operation::AtFrequency const action{
        {slot(P::q),
         spin(P::chi1),
         spin(P::chi2),
         {spin(P::theta1), spin(P::theta2), spin(P::deltaphi)},
         zero},
        plan_.is_eccentric ? slot(P::e) : zero,
        is_in_hertz ? slot(P::f_ref)
                    : convert(Conversion::frequency_for_one_solar_mass, {slot(P::omega_ref)}),
        is_in_hertz ? slot(P::total_mass) : add({Operation::Constant{1}, P::none}),
        plan_.operations.size()};
    for (Parameter const p :
         {plan_.is_eccentric ? P::a : P::r, P::theta1, P::theta2, P::deltaphi}) {
      Slot const placed = add({action, p});
      if (!info(p).is_angle() || turns_angles()) results[p] = placed;
    }
  }

  void complete(CrossCheck& check) {
    using Measure = CrossCheck::Measure;
    Parameter const p = check.parameter;
    std::map<Parameter, Slot> others;
    check.ours = slot(p);
    check.theirs = check.column ? read(p, *check.column) : derived(p, check.other, others);
    if (p == P::theta1 || p == P::theta2) check.relevance = slot(of_hole(P::chi1, info(p).hole));
    if (p == P::deltaphi) {
      check.relevance = convert(Conversion::smaller_spin_in_plane,
                                {slot(P::chi1), slot(P::chi2), slot(P::theta1), slot(P::theta2)});
    }
    if (info(p).low <= 0 && info(p).high <= 2 * pi) {
      check.measure = info(p).is_angle() ? Measure::angle : Measure::difference;
    } else if (p == P::q) {
      // Only the mass of one hole says which is the heavier.
      ParameterInfo const& root = info(check.column ? p : check.other.roots_of(p).front());
      if (root.hole == 0 || root.dimension != Dimension::mass)
        check.measure = Measure::ratio_in_either_order;
    }
  }

 private:
  bool turns_angles() const {
    return plan_.starts_at_frequency() && plan_.frequency_model.turns_angles();
  }

  /// The signed one, if that is what is given.
  Parameter tilt(int hole) const {
    Parameter const plain = of_hole(P::theta1, hole), with_sign = of_hole(P::theta1_signed, hole);
    return plan_.root_of(plain) == with_sign ? with_sign : plain;
  }

  Slot add(Operation const& operation) {
    plan_.operations.push_back(operation);
    return plan_.operations.size() - 1;
  }

  Slot convert(Conversion conversion, std::vector<Slot> const& arguments,
               Parameter result = P::none) {
    Operation::Convert action{conversion, {}, arguments.size(), result != P::none};
    std::copy(arguments.begin(), arguments.end(), action.arguments.begin());
    return add({action, result});
  }

  Slot read(Parameter p, Input const& input) {
    Operation operation{Operation::Constant{input.value.constant}, p, input.factor,
                        info(p).role == Role::weight ? plan_.weight_offset : 0};
    if (input.value.distribution)
      operation.action = Operation::Draw{input.stream, *input.value.distribution};
    if (!input.column.empty())
      operation.action = Operation::Read{header_.columns.place_of(input.column)};
    return add(operation);
  }

  Slot derived(Parameter p, Derivation const& derivation, std::map<Parameter, Slot>& slots) {
    if (slots.count(p) > 0) return slots[p];
    if (derivation.is_given(p)) return slots[p] = read(p, plan_.input(p));
    Rule const& rule = *derivation.rule_for(p);
    std::vector<Slot> arguments;
    for (Parameter const input : rule.inputs)
      arguments.push_back(derived(input, derivation, slots));
    return slots[p] = convert(rule.conversion, arguments, p);
  }

  Plan& plan_;
  Header const& header_;
};

}  // namespace

void list_operations(Plan& plan, Header const& header) {
  OperationList list(plan, header);
  for (Parameter const p : plan.made) plan.results[p] = list.result(p);
  if (plan.starts_at_frequency()) list.place_at_frequency();
  for (CrossCheck& check : plan.checks) list.complete(check);
}

}  // namespace precessa::drivers
