/** Finds what is wrong or pointless in a spec before anything is monitored with it. */
package lookout.validate;
