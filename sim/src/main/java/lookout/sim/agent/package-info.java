/** The BDI agent that flies the mission, in AgentSpeak on an embedded Jason. */
package lookout.sim.agent;
