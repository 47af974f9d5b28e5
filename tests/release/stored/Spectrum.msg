std_msgs/Header header
float32 alpha
float32 beta
float32 gamma
