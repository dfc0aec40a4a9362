import math

import numpy as np
import pytest

from weldrules_brittle import formulas


def test_true_stress_strain_from_strengths():
    total = [(0, 0), (0.002, 420), (0.15, 690), (1, 1200)]
    assert formulas.true_stress_strain(420, 600) == pytest.approx(np.array(total))
    plastic = [(0, 420), (0.15 - 690 / 210e3, 690), (1 - 1200 / 210e3, 1200)]
    assert formulas.true_stress_strain(420, 600, plastic=True) == pytest.approx(np.array(plastic))


@pytest.mark.parametrize(
    "wrong", [{"ReH": 700}, {"ReH": math.nan}, {"Z": 0.6}, {"e_m": 13, "R_u": 330, "Z": 65}]
)
def test_true_stress_strain_refuses(wrong):
    with pytest.raises(ValueError, match=r"ReH|e_m"):
        formulas.true_stress_strain(**{"ReH": 355, "Rm": 510} | wrong)
