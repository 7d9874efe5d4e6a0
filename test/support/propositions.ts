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
    return typeof proposition === 'boolean'
      ? proposition
      : new Solver(this.count).solve([[proposition], ...this.clauses]);
  }
}

/** A solver that learns a clause from each clash. Without that, nested number restrictions take minutes. */
class Solver {
  /** The literals that are true, in the order in which they became so. The first `done` have been followed up. */
  trail = [];
  done = 0;
  /** The length of the trail before each choice. */
  choices = [];
  /** For each literal, the clauses that have it in one of their first two places. */
  watches = new Map();
  bump = 1;

  constructor(count) {
    this.variables = Array.from({ length: count + 1 }, () => ({ value: 0, level: 0, activity: 0 }));
  }

  of = (literal) => this.variables[Math.abs(literal)];
  /** 1 if true, -1 if false, and 0 if open. */
  truthOf = (literal) => this.of(literal).value * Math.sign(literal);

  solve(clauses) {
    for (const clause of clauses.map((literals) => [...new Set(literals)])) {
      if (clause.length > 1) this.add(clause);
      else if (this.truthOf(clause[0]) < 0) return false;
      else if (this.truthOf(clause[0]) === 0) this.set(clause[0]);
    }
    for (;;) {
      const clash = this.propagate();
      if (clash && this.choices.length === 0) return false;
      if (clash) this.learn(clash);
      else if (!this.choose()) return true;
    }
  }

  watch(literal, clause) {
    if (!this.watches.has(literal)) this.watches.set(literal, []);
    this.watches.get(literal).push(clause);
  }

  add(clause) {
    for (const literal of clause.slice(0, 2)) this.watch(literal, clause);
  }

  set(literal, reason) {
    Object.assign(this.of(literal), { value: Math.sign(literal), level: this.choices.length, reason });
    this.trail.push(literal);
  }

  /** Sets the open variable that had most part in recent clashes. False if none is open. */
  choose() {
    let best = 0;
    this.variables.forEach(({ value, activity }, number) => {
      if (value === 0 && (best === 0 || activity > this.variables[best].activity)) best = number;
    });
    if (best === 0) return false;
    this.choices.push(this.trail.length);
    this.set(best);
    return true;
  }

  /** Sets all that the clauses force, and returns a clause that has become false, if one has. */
  propagate() {
    let clash;
    while (!clash && this.done < this.trail.length) {
      const lost = -this.trail[this.done++];
      const clauses = this.watches.get(lost) ?? [];
      this.watches.set(lost, []);
      for (const clause of clauses) {
        if (clause[0] === lost) [clause[0], clause[1]] = [clause[1], lost];
        const other = clause.findIndex((literal, index) => index > 1 && this.truthOf(literal) >= 0);
        if (other > 0) [clause[1], clause[other]] = [clause[other], lost];
        else if (this.truthOf(clause[0]) < 0) clash = clause;
        else if (this.truthOf(clause[0]) === 0) this.set(clause[0], clause);
        this.watch(clause[1], clause);
      }
    }
    return clash;
  }

  /** Resolves the clash until one literal of the last choice is left, and goes back to where that literal is forced. */
  learn(clash) {
    const literals = new Set(clash);
    const latestFirst = () => [...literals].sort((a, b) => this.of(b).level - this.of(a).level);
    const countLatest = () => [...literals].filter((literal) => this.of(literal).level === this.choices.length).length;
    for (let index = this.trail.length - 1; countLatest() > 1; index--) {
      while (!literals.has(-this.trail[index])) index--;
      const forced = this.trail[index];
      literals.delete(-forced);
      this.of(forced).activity += this.bump;
      for (const literal of this.of(forced).reason) if (literal !== forced) literals.add(literal);
    }
    const clause = latestFirst().filter((literal) => this.of(literal).level > 0);
    for (const literal of clause) this.of(literal).activity += this.bump;
    this.bump *= 1.01;
    const [kept] = this.choices.splice(clause.length > 1 ? this.of(clause[1]).level : 0);
    for (const literal of this.trail.splice(kept)) this.of(literal).value = 0;
    this.done = kept;
    if (clause.length > 1) this.add(clause);
    this.set(clause[0], clause);
  }
}
