<?xml version="1.0"?>
<!-- Yaskawa Motoman MH5. With every joint at zero the upper arm is vertical and the forearm points forward.
     Joint origins lie along the real links, because clearance is measured to the lines between them. -->
<robot name="MH5">
  <material name="shell"><color rgba="0.16 0.36 0.68 1"/></material>
  <material name="joint"><color rgba="0.16 0.18 0.22 1"/></material>
  <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>

  <link name="base">
    <visual><origin xyz="0 0 0.01"/><geometry><box size="0.2 0.19 0.02"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.088" length="0.165"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.1 0 0.08"/><geometry><box size="0.07 0.13 0.12"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0 0.19"/><geometry><cylinder radius="0.082" length="0.03"/></geometry><material name="joint"/></visual>
  </link>

  <joint name="joint1" type="revolute">
    <parent link="base"/><child link="link1"/>
    <origin xyz="0 0 0.199" rpy="0 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-2.9671" upper="2.9671" velocity="2.96" effort="0"/>
  </joint>
  <link name="link1">
    <visual><origin xyz="0 0 0.033"/><geometry><cylinder radius="0.088" length="0.06"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.042 0 0.08" rpy="0 0.7 0"/><geometry><cylinder radius="0.06" length="0.14"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.088 0 0.131" rpy="1.5708 0 0"/><geometry><cylinder radius="0.072" length="0.124"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint2" type="revolute">
    <parent link="link1"/><child link="link2"/>
    <origin xyz="0.088 0 0.131" rpy="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.1345" upper="2.618" velocity="2.96" effort="0"/>
  </joint>
  <link name="link2">
    <visual><origin xyz="0 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.063" length="0.14"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 -0.082 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.063" length="0.034"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.079 0.155"/><geometry><box size="0.086 0.028 0.31"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.082 0.31" rpy="1.5708 0 0"/><geometry><cylinder radius="0.054" length="0.034"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.102 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.036" length="0.01"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 -0.102 0.31" rpy="1.5708 0 0"/><geometry><cylinder radius="0.03" length="0.01"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0.082 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.063" length="0.034"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.079 0.155"/><geometry><box size="0.086 0.028 0.31"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.082 0.31" rpy="1.5708 0 0"/><geometry><cylinder radius="0.054" length="0.034"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.102 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.036" length="0.01"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0.102 0.31" rpy="1.5708 0 0"/><geometry><cylinder radius="0.03" length="0.01"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0 0 0.155"/><geometry><box size="0.07 0.135 0.12"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint3" type="revolute">
    <parent link="link2"/><child link="link3"/>
    <origin xyz="0 0 0.31" rpy="0 0 0"/><axis xyz="0 -1 0"/>
    <limit lower="-1.0122" upper="3.2218" velocity="2.96" effort="0"/>
  </joint>
  <link name="link3">
    <visual><origin xyz="0 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.048" length="0.14"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.058" length="0.112"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.008 0 0.0399" rpy="0 1.5708 0"/><geometry><cylinder radius="0.054" length="0.15"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.092 0 0.0399" rpy="0 1.5708 0"/><geometry><cylinder radius="0.042" length="0.025"/></geometry><material name="joint"/></visual>
  </link>

  <joint name="joint4" type="revolute">
    <parent link="link3"/><child link="link4"/>
    <origin xyz="0.0715 0 0.0399" rpy="0 0 0"/><axis xyz="-1 0 0"/>
    <limit lower="-3.3161" upper="3.3161" velocity="3.48" effort="0"/>
  </joint>
  <link name="link4">
    <visual><origin xyz="0 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.048" length="0.016"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0.08 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.045" length="0.15"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.153 0 0"/><geometry><sphere radius="0.045"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.185 -0.036 0"/><geometry><box size="0.1 0.014 0.058"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.2335 -0.038 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.037" length="0.018"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.2335 -0.049 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.022" length="0.008"/></geometry><material name="steel"/></visual>
    <visual><origin xyz="0.185 0.036 0"/><geometry><box size="0.1 0.014 0.058"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.2335 0.038 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.037" length="0.018"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.2335 0.049 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.022" length="0.008"/></geometry><material name="steel"/></visual>
  </link>

  <joint name="joint5" type="revolute">
    <parent link="link4"/><child link="link5"/>
    <origin xyz="0.2335 0 0" rpy="0 0 0"/><axis xyz="0 -1 0"/>
    <limit lower="-2.1817" upper="2.1817" velocity="3.48" effort="0"/>
  </joint>
  <link name="link5">
    <visual><origin xyz="0 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.035" length="0.056"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0.042 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.028" length="0.062"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint6" type="revolute">
    <parent link="link5"/><child link="link6"/>
    <origin xyz="0.0865 0 0" rpy="0 0 0"/><axis xyz="-1 0 0"/>
    <limit lower="-6.2831" upper="6.2831" velocity="6.97" effort="0"/>
  </joint>
  <link name="link6">
    <visual><origin xyz="-0.007 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.031" length="0.014"/></geometry><material name="steel"/></visual>
  </link>

  <joint name="flange_joint" type="fixed">
    <parent link="link6"/><child link="flange"/>
    <origin xyz="0 0 0" rpy="3.14159265359 -1.57079632679 0"/>
  </joint>
  <link name="flange"/>
</robot>
