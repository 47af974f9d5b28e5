/** What the formats of a bag's files share: topics, streams of messages, limits and failures. */
package lookout.bag.storage;
