package org.vaadin.addons.flowstate.bench;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.github.mvysny.kaributesting.v10.Routes;
import com.github.mvysny.kaributesting.v10.mock.MockService;
import com.github.mvysny.kaributesting.v10.mock.MockVaadinServlet;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.function.DeploymentConfiguration;
import com.vaadin.flow.internal.CurrentInstance;
import com.vaadin.flow.server.ServiceException;
import com.vaadin.flow.server.VaadinServletService;
import com.vaadin.flow.server.VaadinSession;

/** A Vaadin service in production mode. Only the servlet container around it is a stand-in. */
final class Server {
    static final VaadinServletService SERVICE = start();

    private Server() {}

    private static VaadinServletService start() {
        System.setProperty("vaadin.productionMode", "true");
        MockVaadinServlet servlet = new MockVaadinServlet(new Routes()) {
            @Override
            protected VaadinServletService createServletService(DeploymentConfiguration configuration) {
                VaadinServletService service = new MockService(this, configuration, UI::new) {
                    @Override
                    public boolean ensurePushAvailable() {
                        return true;
                    }
                };
                try {
                    service.init();
                } catch (ServiceException e) {
                    throw new IllegalStateException(e);
                }
                return service;
            }
        };
        MockVaadin.setup(UI::new, servlet);
        VaadinSession.getCurrent().unlock();
        CurrentInstance.clearAll();
        Check.that(
                servlet.getService().getDeploymentConfiguration().isProductionMode(), "Vaadin is in production mode");
        return servlet.getService();
    }
}
