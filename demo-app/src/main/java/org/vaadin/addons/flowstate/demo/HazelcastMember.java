package org.vaadin.addons.flowstate.demo;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import java.util.List;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;

/** Makes the demo a member of a cluster. It talks only to the members that it is given. */
@Configuration(proxyBeanMethods = false)
@Profile("hazelcast")
class HazelcastMember {

    @Bean(destroyMethod = "shutdown")
    HazelcastInstance hazelcast(
            @Value("${demo.hazelcast.interface}") String address,
            @Value("${demo.hazelcast.port}") int port,
            @Value("${demo.hazelcast.members}") String[] members) {
        Config config = new Config()
                .setClusterName("flowstate-demo")
                .setProperty("hazelcast.phone.home.enabled", "false")
                .setProperty("hazelcast.socket.bind.any", "false")
                // Spring shuts it down, after the stores and with its data handed over to the other members.
                .setProperty("hazelcast.shutdownhook.enabled", "false")
                .setProperty("hazelcast.logging.type", "slf4j");
        NetworkConfig network = config.getNetworkConfig().setPort(port);
        network.getInterfaces().setEnabled(true).addInterface(address);
        JoinConfig join = network.getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        join.getTcpIpConfig().setEnabled(true).setMembers(List.of(members));
        return Hazelcast.newHazelcastInstance(config);
    }
}
