(service (service_name) @parent.name) @parent

(rpc (rpc_name) @name) @member
