// Integer is Python's int. Rational is int when it is whole, and else Fraction.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <nwalk/nwalk.hpp>

namespace pybind11::detail {

// Hexadecimal text takes linear time, and is free of Python's limit on decimal digits.
template <>
struct type_caster<nwalk::Integer> {
  PYBIND11_TYPE_CASTER(nwalk::Integer, const_name("int"));

  bool load(handle source, bool /*convert*/) {
    const auto text = reinterpret_steal<object>(PyNumber_ToBase(source.ptr(), 16));
    if (!text) PyErr_Clear();
    return text && value.set_str(text.cast<std::string>(), 0) == 0;
  }

  static handle cast(const nwalk::Integer& number, return_value_policy /*policy*/,
                     handle /*parent*/) {
    PyObject* converted = nullptr;
    if (number.fits_slong_p()) {
      converted = PyLong_FromLong(number.get_si());
    } else {
      // With a buffer of our own, a lack of memory is an exception. In GMP it ends the process.
      std::string text(mpz_sizeinbase(number.get_mpz_t(), 16) + 2, '\0');
      converted = PyLong_FromString(mpz_get_str(text.data(), 16, number.get_mpz_t()), nullptr, 16);
    }
    if (converted == nullptr) throw error_already_set();
    return converted;
  }
};

template <>
struct type_caster<nwalk::Rational> {
  PYBIND11_TYPE_CASTER(nwalk::Rational, const_name("int | fractions.Fraction"));

  bool load(handle source, bool /*convert*/) {
    if (!hasattr(source, "denominator")) return false;
    value = {source.attr("numerator").cast<nwalk::Integer>(),
             source.attr("denominator").cast<nwalk::Integer>()};
    return true;
  }

  static handle cast(const nwalk::Rational& number, return_value_policy /*policy*/,
                     handle /*parent*/) {
    object top = pybind11::cast(number.get_num());
    if (number.get_den() == 1) return top.release();
    return module_::import("fractions").attr("Fraction")(top, number.get_den()).release();
  }
};

}  // namespace pybind11::detail

namespace nwalk::python {

/// Defines the classes of the answers.
void bind_answers(pybind11::module_& module);
/// Defines those of networks, and the questions about them.
void bind_networks(pybind11::module_& module);

}  // namespace nwalk::python
