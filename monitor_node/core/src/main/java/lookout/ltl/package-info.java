/** Formulas of linear temporal logic, with bounded and past operators, and their parser. */
package lookout.ltl;
