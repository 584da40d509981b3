"""The parts of C's syntax that device trees and panel drivers share: comments and integer arithmetic."""

import ast
import operator
import re
from collections.abc import Callable

from edid_gui.errors import EdidError

_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|//[^\n]*", re.DOTALL)
_DIFF_ADDITION = re.compile(r"^\+(?=\t|static|\}|$)", re.MULTILINE)
_DIFF_REMOVAL = re.compile(r"^-\t.*", re.MULTILINE)
_LITERAL = re.compile(r"\b(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*\b")
_LONGEST_SUM = 200
_OPERATORS: dict[type[ast.operator], Callable[[int, int], int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.floordiv,
}


def bare_code(text: str) -> str:
    """Drop the comments. Of a patch, keep the code as it is afterwards."""
    return _COMMENT.sub(" ", _DIFF_ADDITION.sub("", _DIFF_REMOVAL.sub("", text)))


def c_integer(name: str, expression: str) -> int:
    """Work out a number or a sum such as `(800 + 40) * 60 / 1000`. `name` is for the refusal."""
    expression = " ".join(expression.split())
    try:
        if len(expression) <= _LONGEST_SUM:
            value = _evaluate(ast.parse(_LITERAL.sub(_as_decimal, expression), mode="eval").body)
            if 0 <= value < 1 << 40:
                return value
    except (SyntaxError, ValueError, ZeroDivisionError):
        pass
    raise EdidError(f"{name} is {expression[:40]!r}, which is no whole number or sum of numbers; put its value there")


def _as_decimal(literal: re.Match[str]) -> str:
    digits = literal[1].lower()
    return str(int(digits, 16 if digits.startswith("0x") else 8 if digits.startswith("0") else 10))


def _evaluate(node: ast.expr) -> int:
    if isinstance(node, ast.Constant) and type(node.value) is int:
        return node.value
    if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
        return _OPERATORS[type(node.op)](_evaluate(node.left), _evaluate(node.right))
    raise ValueError(node)
