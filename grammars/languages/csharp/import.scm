(using_directive (_) @name . ";") @member
