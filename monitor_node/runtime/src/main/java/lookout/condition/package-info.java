/** The language of conditions on messages, compiled to read straight from CDR bytes. */
package lookout.condition;
