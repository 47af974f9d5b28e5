/** Internal: past operators, evaluated step by step in Kleene's logic. */
package lookout.past;
