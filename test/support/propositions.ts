/** Propositional formulas and a small solver. A proposition is true, false, or a variable's number, negated or not. */
export class Propositions {
  count = 0;
  clauses = [];
  variables = new Map();

  variable(key) {
    if (!this.variables.has(key)) this.variables.set(key, ++this.count);
    return this.variables.get(key);
  }

  not(a) {
    return typeof a === 'boolean' ? !a : -a;
  }

  and(parts) {
    if (parts.includes(false)) return false;
    const open = parts.filter((part) => part !== true);
    if (open.length < 2) return open[0] ?? true;
    const result = ++this.count;
    this.clauses.push([result, ...open.map((part) => -part)], ...open.map((part) => [-result, part]));
    return result;
  }

  or(parts) {
    return this.not(this.and(parts.map((part) => this.not(part))));
  }

  implies(a, b) {
    return this.or([this.not(a), b]);
  }

  atLeast(count, [first, ...rest]) {
    if (count === 0 || first === undefined) return count === 0;
    return this.or([this.and([first, this.atLeast(count - 1, rest)]), this.atLeast(count, rest)]);
  }

  isSatisfiable(proposition) {
    return typeof proposition === 'boolean' ? proposition : solve([[proposition], ...this.clauses]);
  }
}

function assume(clauses, literals) {
  return clauses
    .filter((clause) => !clause.some((literal) => literals.has(literal)))
    .map((clause) => clause.filter((literal) => !literals.has(-literal)));
}

/** The clauses that share variables with the first, and the others. */
function split(clauses) {
  const reached = new Set(clauses[0].map(Math.abs));
  const touches = (clause) => clause.some((literal) => reached.has(Math.abs(literal)));
  for (let size = 0; size < reached.size;) {
    size = reached.size;
    for (const clause of clauses) if (touches(clause)) clause.forEach((literal) => reached.add(Math.abs(literal)));
  }
  return [clauses.filter(touches), clauses.filter((clause) => !touches(clause))];
}

function solve(clauses) {
  if (clauses.length === 0) return true;
  if (clauses.some((clause) => clause.length === 0)) return false;
  const units = new Set(clauses.filter((clause) => clause.length === 1).flat());
  if (units.size > 0) return ![...units].some((unit) => units.has(-unit)) && solve(assume(clauses, units));
  const [connected, others] = split(clauses);
  const literal = connected.flat().reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
  return [literal, -literal].some((choice) => solve(assume(connected, new Set([choice])))) && solve(others);
}
