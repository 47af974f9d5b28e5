package lookout.hoa;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lookout.hoa.HoaScanner.Kind;
import lookout.ltl.Bound;
import lookout.ltl.Formula;
import lookout.ltl.Operator;

/** The Boolean labels of edges and states, and the aliases that they use. */
final class LabelParser {
  private static final String SIMPLIFY = "write the automaton with simpler labels";

  private final HoaScanner in;
  private final Map<String, Formula> aliases = new HashMap<>();

  /** The propositions by number, since an alias may come before the header that names them. */
  private int mostUsed = -1;

  LabelParser(HoaScanner in) {
    this.in = in;
  }

  /** The highest proposition number met so far, or -1. */
  int mostUsed() {
    return mostUsed;
  }

  void alias() {
    if (aliases.containsKey(in.text())) {
      throw in.error("the alias " + in.text() + " is defined twice", "remove one");
    }
    String name = in.expect(Kind.ALIAS, "an alias such as @a");
    aliases.put(name, label(HoaParser.MAX_ATOMS));
  }

  /** A label whose atoms are named by their numbers, each below {@code atoms}. */
  Formula label(int atoms) {
    return chain(Operator.OR, atoms, 0);
  }

  /** The label that HOA implies for the edge of that rank: its bits, the lowest first. */
  Formula implicit(int rank, int atoms) {
    List<Formula> literals = new ArrayList<>();
    for (int atom = 0; atom < atoms; atom++) {
      Formula numbered = Formula.atom(Integer.toString(atom));
      literals.add((rank >> atom & 1) == 1 ? numbered : Formula.of(Operator.NOT, numbered));
    }
    return atoms == 0 ? Formula.TRUE : join(Operator.AND, literals);
  }

  /** The label with names for numbers. Shared parts stay shared, through {@code done}. */
  static Formula named(Formula label, List<String> atoms, IdentityHashMap<Formula, Formula> done) {
    if (label instanceof Formula.Atom atom) {
      return Formula.atom(atoms.get(Integer.parseInt(atom.name())));
    }
    if (!(label instanceof Formula.Compound compound)) {
      return label;
    }
    Formula result = done.get(label);
    if (result == null) {
      List<Formula> operands = new ArrayList<>();
      for (Formula operand : compound.operands()) {
        operands.add(named(operand, atoms, done));
      }
      result = Formula.of(compound.operator(), Bound.NONE, operands);
      done.put(label, result);
    }
    return result;
  }

  private Formula chain(Operator operator, int atoms, int depth) {
    List<Formula> operands = new ArrayList<>();
    do {
      operands.add(
          operator == Operator.OR ? chain(Operator.AND, atoms, depth) : literal(atoms, depth));
    } while (in.take(operator.symbol()));
    return join(operator, operands);
  }

  private Formula literal(int atoms, int depth) {
    if (depth > Formula.MAX_DEPTH) {
      throw in.error("this label nests more than " + Formula.MAX_DEPTH + " deep", SIMPLIFY);
    }
    if (in.take("!")) {
      return build(Operator.NOT, List.of(literal(atoms, depth + 1)));
    }
    if (in.take("(")) {
      Formula inner = chain(Operator.OR, atoms, depth + 1);
      in.expect(")");
      return inner;
    }
    if (in.take("t")) {
      return Formula.TRUE;
    }
    if (in.take("f")) {
      return Formula.FALSE;
    }
    if (in.kind() == Kind.ALIAS) {
      Formula meaning = aliases.get(in.text());
      if (meaning == null) {
        throw in.error(
            "the alias " + in.text() + " is not defined", "define it with Alias: before its use");
      }
      in.advance();
      return meaning;
    }
    int atom = in.number("a proposition's number", atoms, "list it under AP:");
    mostUsed = Math.max(mostUsed, atom);
    return Formula.atom(Integer.toString(atom));
  }

  private Formula join(Operator operator, List<Formula> operands) {
    return operands.size() == 1 ? operands.get(0) : build(operator, operands);
  }

  private Formula build(Operator operator, List<Formula> operands) {
    try {
      return Formula.of(operator, Bound.NONE, operands);
    } catch (IllegalArgumentException tooLarge) {
      throw in.error("in this label, " + tooLarge.getMessage(), SIMPLIFY);
    }
  }
}
