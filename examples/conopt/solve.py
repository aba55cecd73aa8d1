"""Solves a small model with CONOPT, under an option file from the generated bindings.

python solve.py                  # Rosenbrock, without and with a limit
python solve.py circle my.opt    # one model, with your own option file
"""

import ctypes
import json
import sys
import tempfile
from pathlib import Path

import conopt

sys.path.insert(0, str(Path(__file__).parents[2] / "generated" / "python"))
from conopt_options import ConoptOptions

FREE = (-conopt.Conopt.Infinity, conopt.Conopt.Infinity)


class Rosenbrock(conopt.ModelData):
    def __init__(self):
        super().__init__()
        self.addVariable(*FREE, -1.2)
        self.addVariable(*FREE, 1)
        self.addConstraint(conopt.ConstraintType_Free, 0, [0, 1], [0, 0], [1, 1])
        self.setObjectiveElement(conopt.ObjectiveElement_Constraint, 0)

    def evaluateNonlinearTerm(self, x, row, ignore_errors, thread):
        return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2

    def evaluateNonlinearJacobian(self, x, row, columns, ignore_errors, thread):
        valley = x[1] - x[0] ** 2
        gradient = [-400 * x[0] * valley - 2 * (1 - x[0]), 200 * valley]
        return [gradient[column] for column in columns]


class Circle(conopt.ModelData):
    """Minimise x where x² + y² = 25 and xy = 12."""

    def __init__(self):
        super().__init__()
        self.addVariable(*FREE, 1)
        self.addVariable(*FREE, 2)
        for value in (25, 12):
            self.addConstraint(conopt.ConstraintType_Eq, value, [0, 1], [0, 0], [1, 1])
        self.setObjectiveElement(conopt.ObjectiveElement_Variable, 0)

    def evaluateNonlinearTerm(self, x, row, ignore_errors, thread):
        return x[0] * x[1] if row else x[0] ** 2 + x[1] ** 2

    def evaluateNonlinearJacobian(self, x, row, columns, ignore_errors, thread):
        gradient = [x[1], x[0]] if row else [2 * x[0], 2 * x[1]]
        return [gradient[column] for column in columns]


def solve(model, option_file):
    model.setOptimizationSense(conopt.Sense_Minimize)
    solver = conopt.Conopt("example")
    solver.loadModel(model)
    # The Python class has no method for option files, but its C library has.
    library = ctypes.CDLL(str(Path(conopt.__file__).with_name("libconopt.so.4")))
    handle = ctypes.c_void_p.from_address(int(solver.controlVector()))
    library.COIDEF_Optfile(handle, str(option_file).encode())
    solver.solve()
    return {
        "iterations": solver.iterations(),
        "solution_status": solver.solutionStatus(),
        "model_status": solver.modelStatus(),
        "objective": solver.objectiveValue(),
    }


if __name__ == "__main__":
    if sys.argv[1:]:
        models = {"rosenbrock": Rosenbrock, "circle": Circle}
        print(json.dumps(solve(models[sys.argv[1]](), sys.argv[2])))
    else:
        with tempfile.TemporaryDirectory() as folder:
            for options in (ConoptOptions(), ConoptOptions(iteration_limit=3)):
                options.dump(Path(folder, "conopt.opt"))
                print(options, solve(Rosenbrock(), Path(folder, "conopt.opt")))
