package com.example.plain;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.server.AppShellSettings;
import com.vaadin.flow.server.startup.ServletContextListeners;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;

@Push
public class Application implements AppShellConfigurator {

    public static void main(String[] args) throws IOException, LifecycleException {
        Path base = Path.of("target", "tomcat").toAbsolutePath();
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(base.toString());
        tomcat.setPort(Integer.parseInt(System.getenv().getOrDefault("PORT", "8080")));
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        tomcat.setAddDefaultWebXmlToWebapp(false);
        Context context = tomcat.addWebapp(
                "", Files.createDirectories(base.resolve("root")).toString());
        Tomcat.addDefaultMimeTypeMappings(context);
        // Tomcat reads @WebListener only under WEB-INF. This one deploys Vaadin's servlet and its push endpoint.
        context.addApplicationListener(ServletContextListeners.class.getName());
        tomcat.start();
        tomcat.getServer().await();
    }

    @Override
    public void configurePage(AppShellSettings settings) {
        settings.addLink("icon", "data:,");
    }
}
