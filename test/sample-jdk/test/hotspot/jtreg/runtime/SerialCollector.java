/*
 * @test
 * @summary A VM flag picks the collector
 * @modules java.management
 * @run main/othervm -XX:+UseSerialGC SerialCollector
 */

import java.lang.management.ManagementFactory;

public class SerialCollector {
    public static void main(String[] args) throws Exception {
        String name = ManagementFactory.getGarbageCollectorMXBeans().get(0).getName();
        if (!name.equals("Copy")) {
            throw new AssertionError("the young collector is " + name);
        }
    }
}
