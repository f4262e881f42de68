"""The grammar: lists, calls, methods, units and arithmetic. An operator that it cannot work out refuses the text."""

from __future__ import annotations

from functools import reduce

from gimbalviz.formats.paste.labels.vocabulary import MEASURES, MULTIPLYING, SHAPING, UNITS
from gimbalviz.formats.paste.syntax import arithmetic
from gimbalviz.formats.paste.syntax.nodes import (
    Call,
    Group,
    Mark,
    Node,
    Number,
    Product,
    Word,
    count_in,
    leaves,
    scalar,
)
from gimbalviz.formats.paste.syntax.tokens import KEY_SIGNS, Token, tokens_of
from gimbalviz.model.notes.quoting import quoted

_DEEPEST = 16
_OPENERS, _CLOSERS = ("(", "[", "{"), (")", "]", "}")
_POWERS = {"T": "transpose", "top": "transpose", "intercal": "transpose", "-1": "inverse"}


def parsed(code: str) -> Group:
    return _Parser(code).whole()


class _Parser:
    def __init__(self, code: str) -> None:
        self._code = code
        self._tokens = tokens_of(code)
        self._at = 0
        self._in_quotes = False
        self._last_number = max((n for n, token in enumerate(self._tokens) if token.kind == "number"), default=0)

    def whole(self) -> Group:
        items = self._items(0)
        while self._take().kind != "end":  # A bracket closes that was never opened.
            items += [Mark("\n"), *self._items(0)]
        return Group("", items)

    def _peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._at + ahead, len(self._tokens) - 1)]

    def _take(self) -> Token:
        token = self._peek()
        self._at += 1
        return token

    def _refusal(self, token: Token, what: str = "is a formula") -> ValueError:
        piece = self._code[max(token.start - 8, 0) : token.start + 12]
        return ValueError(f"{quoted(piece)} {what}: work it out first")

    def _items(self, depth: int) -> list[Node]:
        if depth > _DEEPEST:
            raise ValueError(f"the brackets are nested over {_DEEPEST} deep: paste one rotation")
        items: list[Node] = []
        while (token := self._peek()).kind != "end" and token.text not in _CLOSERS:
            after_value = bool(items and count_in(items[-1]))
            if token.kind == "line":
                self._take()
                items.append(Mark("\n", len(token.text.rpartition("\n")[2]) if token.text[0] == "\n" else 0))
            elif token.kind != "sign" or token.text in _OPENERS:
                items += self._product(depth)
            elif token.text in ("+", "-") and self._number_follows(1):
                items += self._signed(items, depth)
            elif mark := self._mark(items, after_value):
                items.append(mark)
        return items

    def _number_follows(self, ahead: int) -> bool:
        token, then = self._peek(ahead), self._peek(ahead + 1)
        called = then.text in _OPENERS and not then.spaced
        return (
            token.kind == "number"
            or token.text in (*_OPENERS, "new")
            or (token.kind == "word" and (called or bool(arithmetic.constant(token.text))))
        )

    def _signed(self, before: list[Node], depth: int) -> list[Node]:
        """'90 - 30' and '90-30' are sums. '0.8-0.4' is columns run together, and '1 + 2i' a quaternion."""
        sign, digits = self._take(), self._peek()
        found = self._product(depth)
        if not (number := scalar(found[0])):
            if (
                digits.spaced
                and sign.text == "-"
                and (not before or _is_line_break(before[-1]))
                and digits.kind == "word"
            ):
                return [Mark("-"), *found] if count_in(found[0]) else found  # a bullet, or a minus
            if sign.text == "-":
                raise ValueError("a minus sign stands before a bracket: apply it to the numbers first")
            raise self._refusal(sign, "looks like a sum")
        number.value *= float(f"{sign.text}1")
        last = before[-1] if before else None
        if number.name or (isinstance(last, Number) and last.name):
            return [number, *found[1:]]
        if last is not None and count_in(last) and (digits.spaced or not sign.spaced):
            if "." not in digits.text or not isinstance(last, Number) or (digits.spaced and "," in self._code):
                raise self._refusal(sign, "looks like a sum")
            number.loose_sign = True
        number.loose_sign |= digits.spaced and isinstance(last, Word)
        return [number, *found[1:]]

    def _mark(self, before: list[Node], after_value: bool) -> Mark | None:
        token, following = self._take(), self._peek()
        text, line_start = token.text, not before or _is_line_break(before[-1])
        if text == "∞":
            raise arithmetic.not_finite(text)
        if text == "'":
            if before and isinstance(before[-1], Word) and following.text == "s" and not following.spaced:
                self._take()
                return None
            opens = not self._in_quotes and (token.spaced or not before or isinstance(before[-1], Mark))
            closes, self._in_quotes = self._in_quotes, opens
            return None if opens or closes else Mark(text)
        if text in KEY_SIGNS and before and isinstance(word := before[-1], Word):
            word.attribute = text == "=" and following.text in ('"', "'")
        if text in ("-", "/") and following.kind == "word" and not following.spaced:
            joins_words = not token.spaced and bool(before) and isinstance(before[-1], Word)
            if joins_words or (text == "/" and token.spaced and len(following.text) > 2):
                return None
        if text in ("-", "/", "*") and following.spaced:
            is_a_bullet = line_start and text != "/" and following.kind == "word"
            if is_a_bullet and self._at < self._last_number:
                return None
            if after_value and following.kind == "word" and self._peek(1).text in KEY_SIGNS:
                return Mark(",")
        if text in ("+", "-", "*", "/", "@", "^", "**", "~", "!", "⊗", "∘") and (
            after_value or self._number_follows(0)
        ):
            raise self._refusal(token, "looks like a sum" if text in "+-" else "is a formula")
        return Mark(text)

    def _product(self, depth: int) -> list[Node]:
        """Usually one node, but '10 / 20 / 30' is a list."""
        factors, signs, first = [self._operand(depth)], "", self._peek()
        while count_in(factors[0]) and (sign := self._operator(factors[-1])):
            negative = self._peek().text == "-"
            if self._peek().text in ("+", "-"):
                self._take()
            operand = self._operand(depth) if self._number_follows(0) else None
            number = scalar(operand) if operand else None
            if not operand or not count_in(operand) or (negative and not number):
                raise self._refusal(first, "is a formula, with a factor that is not known")
            if number and negative:
                number.value = -number.value
            factors, signs = [*factors, number or operand], signs + sign
            if len(factors) > _DEEPEST:
                raise self._refusal(first, f"has over {_DEEPEST} factors")
        numbers = [number for number in map(scalar, factors) if number]
        if len(factors) == 1 or (
            signs in ("//", "///") and len(numbers) == len(factors) and not any(each.passed_as for each in numbers)
        ):
            return factors
        if len(numbers) == len(factors) and "@" not in signs:
            return [self._with_unit(_folded(numbers, signs))]
        if not numbers and "/" not in signs:
            return [Product(factors, signs)]
        if len(numbers) == len(factors) - 1 and "@" not in signs:
            place = next(n for n, factor in enumerate(factors) if not scalar(factor))
            scale = _folded([scalar(factor) or Number(1) for factor in factors], signs)
            is_a_multiple = f"*{signs}"[place] == "*"
            if is_a_multiple and arithmetic.scaled_list(factors[place], scale):
                return [factors[place]]
            if is_a_multiple and depth and arithmetic.scaled_vector(factors[place], scale):
                return [factors[place]]
        raise self._refusal(first)

    def _operator(self, left: Node) -> str:
        token, following = self._peek(), self._peek(1)
        if isinstance(left, Number) and not token.spaced and token.text in ("pi", "π", "sqrt"):
            return "*"
        continues = token.kind == "line" and following.text in ("*", "@") and self._number_follows(2)
        if continues and not isinstance(left, Number):
            self._take()
            token, following = following, self._peek(1)
        is_path = token.text == "/" and token.spaced and not following.spaced and following.kind == "word"
        is_separator = following.kind == "word" and self._peek(2).text in KEY_SIGNS and following.spaced
        if token.text not in ("*", "/", "@") or (is_path and not self._number_follows(1)) or is_separator:
            return ""
        self._take()
        if self._peek().kind == "line":
            self._take()
        return token.text

    def _operand(self, depth: int) -> Node:
        token = self._take()
        node: Node
        if token.kind == "number":
            following = self._peek()
            if following.kind == "number" and not following.spaced:
                raise ValueError(f"{quoted(token.text + following.text)} is not a number")
            node = self._with_unit(arithmetic.written(token.text))
            node.suffixed = token.suffixed
        elif token.kind == "sign":
            node = self._group(token, depth)
        else:
            node = self._named(token, depth)
        return self._with_postfixes(node, depth)

    def _group(self, opener: Token, depth: int) -> Group:
        group = Group(opener.text, self._items(depth + 1))
        if self._peek().kind != "end":
            self._take()
        return group

    def _named(self, token: Token, depth: int) -> Node:
        word, following = Word(token.text, token.start, quoted=token.kind == "quoted"), self._peek()
        if word.quoted or following.text in KEY_SIGNS:
            return word
        if token.text == "new" and following.kind == "word" and self._peek(1).text in _OPENERS:
            word, following = Word(self._take().text, following.start, new=True), self._peek()
        if following.text not in _OPENERS or (following.spaced and not word.new):
            return arithmetic.constant(word.text) or arithmetic.named_axis(word.text) or word
        group, word.called = self._group(self._take(), depth), True
        if not group.items and (value := arithmetic.named_axis(word.text) or arithmetic.constant(word.text)):
            return value
        return arithmetic.applied(Call(word, group))

    def _with_unit(self, number: Number) -> Number:
        token, following = self._peek(), self._peek(1)
        starred = token.text == "*" and following.text in ("i", "j", "k", "deg", "degree", "Degree")
        if starred:
            self._take()
            token, following = following, self._peek(1)
        if token.kind != "word" or (following.text in KEY_SIGNS and token.spaced):
            return number
        if unit := UNITS.get(token.text.lower()):
            if following.text == "(" and not following.spaced and self._peek(2).kind == "number":
                return number
            number.unit = unit
        elif token.text in MEASURES and (not token.spaced or following.kind != "number" or len(token.text) > 1):
            number.measure = True
        elif token.text in ("i", "j", "k") and (starred or not token.spaced or following.kind != "number"):
            number.name = number.label = token.text
        else:
            return number
        self._take()
        return number

    def _with_postfixes(self, node: Node, depth: int) -> Node:
        for _ in range(_DEEPEST - depth + 1):
            token, following = self._peek(), self._peek(1)
            if token.text in ("^", "**"):
                node = self._raised(node)
            elif isinstance(node, Word):
                return node
            elif token.text == "." and following.kind == "word" and not following.spaced:
                node = self._method(node, depth)
            elif token.text == "[" and not token.spaced and isinstance(node, Call) and node.word.called:
                index = self._group(self._take(), depth)
                if node.group.count > 1:
                    raise self._refusal(token, "picks a part")
                node = Call(node.word, Group("[", [*node.group.items, *index.items]))
            elif (
                not token.spaced
                and not self._in_quotes
                and not isinstance(node, Number)
                and (token.text == "'" or (token.text, following.text) == (".", "'"))
            ):
                self._at += 1 if token.text == "'" else 2
                node = _wrapped("transpose", node)
            else:
                return node
        raise self._refusal(self._peek())

    def _raised(self, node: Node) -> Node:
        sign = self._take()
        bracketed = self._peek().text in ("{", "(")
        self._at += bracketed
        text = self._take().text
        text += self._take().text if text == "-" else ""
        if bracketed and self._take().text not in _CLOSERS:
            raise self._refusal(sign)
        if text in _POWERS and isinstance(node, Word) and self._peek().text in KEY_SIGNS:
            return node  # R^T = ... only names what follows.
        if text not in _POWERS or isinstance(node, Word | Number):
            raise self._refusal(sign)
        return _wrapped(_POWERS[text], node)

    def _method(self, node: Node, depth: int) -> Node:
        self._take()
        name = self._take()
        called = self._peek().text == "(" and not self._peek().spaced
        arguments = self._group(self._take(), depth) if called else Group("(", [])
        if not count_in(node):  # as in new Quaternion().setFromAxisAngle(...)
            owner = ".".join(each.text for each in leaves(node) if isinstance(each, Word))[-120:]
            return arithmetic.applied(Call(Word(f"{owner}.{name.text}", name.start, called=True), arguments))
        *steps, last = name.text.split(".")
        if len(steps) > 3:
            raise self._refusal(name)
        for step in steps:
            node = _wrapped(step, node)
        if arguments.count and last in MULTIPLYING:
            return Product([node, arguments][:: MULTIPLYING[last]], "@")
        if arguments.count and last not in SHAPING:
            return Product([node, Call(Word(f".{last}", name.start, called=True), arguments)], ".")
        if isinstance(node, Number) and last in ("deg", "degrees", "rad", "radians"):
            node.unit = UNITS[last]
            return node
        options = [each for each in arguments.items if not count_in(each)]
        inside = Group("(", [node, Mark(","), *options] if options else [node])
        return arithmetic.applied(Call(Word(f".{last}", name.start, called=True), inside))


def _wrapped(name: str, node: Node) -> Call:
    return Call(Word(f".{name}", called=True), Group("(", [node]))


def _folded(numbers: list[Number], signs: str) -> Number:
    return reduce(lambda left, pair: arithmetic.combined(left, *pair), zip(signs, numbers[1:], strict=True), numbers[0])


def _is_line_break(node: Node) -> bool:
    return isinstance(node, Mark) and node.text == "\n"
