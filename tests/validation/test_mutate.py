from mutate import mutants


def test_each_number_operator_and_comparison_is_mutated_once():
    source = "def f(a: int | float):\n    return min(-a, 0.81) if a < 2e6 else (a) * 1e-9\n"
    assert sorted(mutant.line for mutant in mutants(source)) == [
        "return max(-a, 0.81) if a < 2e6 else (a) * 1e-9",
        "return min(+a, 0.81) if a < 2e6 else (a) * 1e-9",
        "return min(-a, 0.81) if a < 2e6 else (a) / 1e-9",
        "return min(-a, 0.81) if a < 3e+6 else (a) * 1e-9",
        "return min(-a, 0.81) if a <= 2e6 else (a) * 1e-9",
        "return min(-a, 0.81) if a > 2e6 else (a) * 1e-9",
        "return min(-a, 0.82) if a < 2e6 else (a) * 1e-9",
    ]
