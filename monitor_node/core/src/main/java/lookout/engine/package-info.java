/** Internal: the Moore machine of one property, built as far as it is needed. */
package lookout.engine;
